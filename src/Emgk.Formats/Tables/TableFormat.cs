namespace Emgk.Formats.Tables;

/// <summary>A format whose files are one table or several, which can be read whole or in parts.</summary>
internal abstract class TableFormat(string name, string summary) : RecordingFormat(name, summary)
{
    public abstract IReadOnlyList<Table> Tables(InputFile file);

    public override Recording Read(InputFile file) => WholeTable.Read(Name, file, Tables(file));

    public override RecordingStream Open(InputFile file) =>
        new TableStream(file, Tables(file), () => Read(new InputFile(file.Path, file.Options))) is var stream
            && stream.Channels.Any(channel => channel.Length > 0)
            ? stream
            : new HeldRecording(Read(file));
}

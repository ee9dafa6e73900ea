namespace Emgk.Formats;

internal sealed record RecordingFormat(string Name, string Summary);

internal static class FormatCatalog
{
    public static IReadOnlyList<RecordingFormat> All { get; } = [new("parquet", "Parquet"), new("text", "Delimited text")];
}

using Emgk.Formats.Tables;

namespace Emgk.Formats.ParquetFiles;

internal sealed class ParquetFormat() : TableFormat("parquet", "Parquet with a column for each channel")
{
    public override bool Recognises(InputFile file) =>
        file.Start.StartsWith("PAR1"u8) && (!file.IsText || file.Length < 12);

    public override IReadOnlyList<Table> Tables(InputFile file) => [ParquetTable.Of(file)];
}

using Parquet;

namespace Emgk.Cli.Tests;

/// <summary>A Parquet file as Parquet.Net reads it, without emgk's own reader.</summary>
internal sealed record ParquetTable(
    Dictionary<string, List<double>> Numbers,
    Dictionary<string, List<string?>> Texts,
    Dictionary<string, string> Metadata)
{
    public static async Task<ParquetTable> Read(string path)
    {
        await using var reader = await ParquetReader.CreateAsync(path);
        var table = new ParquetTable([], [], reader.CustomMetadata);
        var chunks = reader.RowGroups.SelectMany(group => reader.Schema.DataFields.Select(field => (group, field)));
        foreach (var (group, field) in chunks)
        {
            if (field.ClrType == typeof(double))
            {
                var numbers = new double[group.RowCount];
                await group.ReadAsync<double>(field, numbers);
                table.Numbers[field.Name] = [.. table.Numbers.GetValueOrDefault(field.Name, []), .. numbers];
            }
            else
            {
                var texts = new string?[group.RowCount];
                await group.ReadAsync(field, texts.AsMemory());
                table.Texts[field.Name] = [.. table.Texts.GetValueOrDefault(field.Name, []), .. texts];
            }
        }

        return table;
    }
}

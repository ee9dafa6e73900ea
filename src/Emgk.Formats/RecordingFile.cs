using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Emgk.Core;
using Emgk.Core.Signals;
using Parquet;

namespace Emgk.Formats;

/// <summary>Reads a recording in any format. A file that cannot be read is an <see cref="InputException"/>.</summary>
internal static class RecordingFile
{
    public static RecordingStream Open(string path, ReadOptions options) => new HeldRecording(Read(path, options));

    public static Recording Read(string path, ReadOptions options)
    {
        if (!File.Exists(path))
        {
            throw new InputException(path, "there is no such file.", "Check the path.");
        }

        return path.EndsWith(".parquet", StringComparison.Ordinal) ? ReadParquet(path).GetAwaiter().GetResult() : ReadText(path, options);
    }

    private static async Task<Recording> ReadParquet(string path)
    {
        await using var reader = await ParquetReader.CreateAsync(path);
        var fields = reader.Schema.DataFields.Where(field => field.ClrType == typeof(double)).ToList();
        var columns = fields.Select(_ => new List<double>()).ToList();
        foreach (var group in reader.RowGroups)
        {
            for (var i = 0; i < fields.Count; i++)
            {
                var values = new double[group.RowCount];
                await group.ReadAsync<double>(fields[i], values);
                columns[i].AddRange(values);
            }
        }

        var units = JsonSerializer.Deserialize<Dictionary<string, string>>(reader.CustomMetadata.GetValueOrDefault("units", "{}"))!;
        var rate = reader.CustomMetadata.TryGetValue("rate_hz", out var text) ? Number(text) : double.NaN;
        return Assemble("parquet", [.. fields.Select(f => (f.Name, units.GetValueOrDefault(f.Name)))], columns, rate);
    }

    private static Recording ReadText(string path, ReadOptions options)
    {
        var lines = TextDecoding.ReadAllText(path).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var separator = lines.Length > 0 && lines[^1].Contains('\t') ? '\t' : ',';
        var rows = lines.Select(line => line.Split(separator, StringSplitOptions.TrimEntries)).Where(row => row.Any(cell => cell != "")).ToList();
        var first = rows.FindIndex(row => row.All(cell => cell == "" || !double.IsNaN(Number(cell))));
        if (first < 0)
        {
            throw new InputException(path, "the file holds no rows of numbers.", "Export the recording again.");
        }

        var width = Array.FindLastIndex(rows[first], cell => cell != "") + 1;
        var names = new List<(string, string?)>();
        var rate = options.Rate?.Hertz ?? double.NaN;
        for (var i = 0; i < width; i++)
        {
            var channel = Regex.Match(i + 1 < first ? lines[i + 1] : "", @"^Channel \d+: '(.*)'.*units: (\w+)");
            var name = first > 0 && rows[first - 1].Length >= width ? rows[first - 1][i] : $"column {i + 1}";
            var unit = Regex.Match(name, @"^(.*?) *[(\[](.*)[)\]]$");
            names.Add(channel.Success ? (channel.Groups[1].Value, channel.Groups[2].Value)
                : name == "value" && first == 3 ? (rows[1][1].Trim('"'), rows[1][6].Trim('"'))
                : unit.Success ? (unit.Groups[1].Value, unit.Groups[2].Value) : (name, null));
        }

        var columns = Enumerable.Range(0, width).Select(i => rows.Skip(first).Select(row => i < row.Length ? Number(row[i].TrimEnd('V')) : double.NaN).ToList()).ToList();
        return Assemble("text", names, columns, names.Any(name => name.Item1 == "time") ? double.NaN : rate);
    }

    private static Recording Assemble(string format, List<(string Name, string? Unit)> names, List<List<double>> columns, double rate)
    {
        var time = names.FindIndex(name => name.Name.Equals("time", StringComparison.OrdinalIgnoreCase));
        if (time >= 0 && double.IsNaN(rate))
        {
            rate = Math.Round((columns[time].Count - 1) / (columns[time][^1] - columns[time][0]), 2);
        }

        return new Recording(
            format,
            [
                .. names.Index().Where(c => c.Index != time && c.Item.Name != "Frame #").Select(c => new Channel(
                    c.Item.Name, c.Item.Unit, double.IsNaN(rate) ? null : new Frequency(rate), time < 0 ? 0 : columns[time][0],
                    [.. columns[c.Index].Take(columns[c.Index].FindLastIndex(value => !double.IsNaN(value)) + 1)])),
            ],
            [],
            []);
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
}

using Emgk.Core.Signals;
using Emgk.Formats.Tests.Samples;
using Parquet.Serialization;

namespace Emgk.Formats.Tests;

public sealed class ParquetTests
{
    [Fact]
    public void What_emgk_writes_in_several_row_groups_reads_back()
    {
        var channel = Sample.Read(Exports.Parquet(70_000)).Channels.Single();

        Assert.Equal(
            ("biceps", "mV", new Frequency(1000), 2), (channel.Name, channel.Unit, channel.Rate, channel.Start));
        Assert.Equal(Enumerable.Range(0, 70_000).Select(Exports.Emg), channel.Samples);
    }

    [Fact]
    public async Task Nulls_are_missing_and_any_type_of_number_or_time_is_read()
    {
        using var bytes = new MemoryStream();
        await ParquetSerializer.SerializeAsync(
            Enumerable.Range(0, 50)
                .Select(i => new Row
                {
                    Stamp = new DateTime(2024, 1, 31, 0, 1, 0).AddMilliseconds(5 * i),
                    Emg = i == 1 ? null : i,
                    Angle = (short)-i,
                }),
            bytes);

        var channels = Sample.Read(bytes.ToArray()).Channels;

        Assert.Equal((new Frequency(200), 60), (channels[0].Rate, channels[0].Start));
        Assert.Equal([0, double.NaN, 2], channels[0].Samples[..3]);
        Assert.Equal(-49, channels[1].Samples[^1]);
    }

    private sealed class Row
    {
        public DateTime Stamp { get; set; }

        public float? Emg { get; set; }

        public short Angle { get; set; }
    }
}

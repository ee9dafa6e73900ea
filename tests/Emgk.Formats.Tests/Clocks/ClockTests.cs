using Emgk.Core.Signals;
using Emgk.Formats.Tests.Samples;

namespace Emgk.Formats.Tests.Clocks;

public sealed class ClockTests
{
    [Theory]
    [InlineData(1024, "0.000")]
    [InlineData(800, "0.000")]
    [InlineData(990, "0.000")]
    [InlineData(1500, "0.000")]
    [InlineData(2048, "0.000")]
    [InlineData(2000, "0.00")]
    [InlineData(60, "0.00")]
    [InlineData(59.94, "0.000")]
    [InlineData(150.001, "0.000000")]
    [InlineData(2000, "G4")]
    [InlineData(1 / 0.0009, "0.0000")]
    public void Rounded_stamps_give_the_true_rate_and_no_gaps(double rate, string format)
    {
        var channel = Read(
            30_000, i => (i / rate).ToString(format, System.Globalization.CultureInfo.InvariantCulture)).Channels[0];

        Assert.Equal((rate, 0, 30_000), (channel.Rate!.Value.Hertz, channel.Start, channel.Samples.Length));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.3)]
    [InlineData(0.49)]
    [InlineData(1.5)]
    public void Jitter_changes_neither_rate_nor_start(double steps)
    {
        var random = new Random(3);

        var channel = Read(10_000, i => 5 + (i + steps * (2 * random.NextDouble() - 1)) / 1000).Channels[0];

        Assert.Equal((new Frequency(1000), 5, 10_000), (channel.Rate, channel.Start, channel.Samples.Length));
    }

    [Fact]
    public void Packets_under_one_stamp_and_a_logger_that_catches_up_have_lost_nothing()
    {
        var packets = Read(9000, i => i / 10 / 20.0).Channels[0];
        var stalled = Read(9000, i => (i is >= 5000 and < 5040 ? 5040 : i) / 1000.0).Channels[0];

        Assert.Equal((new Frequency(200), 9000), (packets.Rate, packets.Samples.Length));
        Assert.Equal((new Frequency(1000), 9000), (stalled.Rate, stalled.Samples.Length));
    }

    [Fact]
    public void Lost_rows_become_missing_samples_in_their_place()
    {
        var random = new Random(4);
        var kept = Enumerable.Range(0, 20_000)
            .Where(i => i is 0 or 19_999 || (random.Next(25) > 0 && i is < 3900 or > 4400)).ToList();

        var recording = Sample.Read("time,a\n" + Sample.Rows(kept.Count, row => $"{kept[row] / 1000.0},{kept[row]}"));

        Assert.Equal(new Frequency(1000), recording.Channels[0].Rate);
        Assert.Equal(
            Enumerable.Range(0, 20_000).Select(i => kept.BinarySearch(i) >= 0 ? i : double.NaN),
            recording.Channels[0].Samples);
        Assert.Contains($"{20_000 - kept.Count} samples", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void A_sample_counter_shows_lost_rows_and_may_wrap()
    {
        var channel = Sample.Read("Sample Index,a\n"
            + Sample.Rows(600, i => $"{(i < 300 ? i : i + 2) % 256},0.5")).Channels.Single();

        Assert.Equal((null, 602, 2), (channel.Rate, channel.Samples.Length, channel.Samples.Count(double.IsNaN)));
    }

    [Fact]
    public void A_time_of_day_goes_on_past_midnight_and_a_Unix_time_keeps_its_start()
    {
        var clock = Read(
            300, i => new DateTime(2024, 1, 31, 23, 59, 59).AddMilliseconds(10 * i).ToString("O")).Channels[0];
        var unix = Read(300, i => 1_700_000_000_250 + 2L * i).Channels[0];

        Assert.Equal((new Frequency(100), 86_399, 300), (clock.Rate, clock.Start, clock.Samples.Length));
        Assert.Equal((new Frequency(500), 1_700_000_000.25), (unix.Rate, unix.Start));
    }

    [Fact]
    public void Bare_whole_stamps_are_a_stated_guess_unless_a_setting_settles_them()
    {
        Assert.Contains("data.read.time-unit", Assert.Single(Read(50, i => i).Warnings));
        Assert.Empty(Read(50, i => i, new ReadOptions { Rate = new Frequency(1000) }).Warnings);
        Assert.Null(Read(50, i => i, new ReadOptions { Rate = new Frequency(2000) }).Channels[0].Rate);
        Assert.Equal(new Frequency(1), Read(50, i => i, new ReadOptions { TimeUnit = TimeUnit.S }).Channels[0].Rate);
    }

    [Fact]
    public void A_slow_channel_in_every_tenth_row_has_its_own_rate()
    {
        var channels = Sample.Read("time,emg,angle\n"
            + Sample.Rows(9000, i => $"{i / 1000.0},0.5,{(i % 10 == 3 ? $"{i}" : "")}")).Channels;

        Assert.Equal((new Frequency(100), 0.003), (channels[1].Rate, channels[1].Start));
        Assert.Equal(Enumerable.Range(0, 900).Select(i => 10.0 * i + 3), channels[1].Samples);
    }

    [Fact]
    public void A_rate_that_changes_is_refused_and_a_huge_jump_takes_no_memory()
    {
        string Text(Func<int, double> time) => "time,a\n" + Sample.Rows(20_000, i => $"{time(i)},0.5");

        Assert.Contains(
            "not constant", Sample.Refusal(Text(i => i < 10_000 ? i / 1000.0 : 10 + (i - 10_000) / 2000.0)));
        Assert.Contains(":10002: the time stamps jump", Sample.Refusal(Text(i => i / 1000.0 + (i < 10_000 ? 0 : 1e7))));
    }

    private static Recording Read(int rows, Func<int, object> stamp, ReadOptions? options = null) =>
        Sample.Read("time,a\n" + Sample.Rows(rows, i => $"{stamp(i)},0.5"), options);
}

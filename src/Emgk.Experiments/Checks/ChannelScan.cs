using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Emgk.Core.Signals;

namespace Emgk.Experiments.Checks;

/// <summary>What one pass over a channel shows: its extremes, its gaps, its hum, and a print of its samples.</summary>
internal sealed class ChannelScan(string name, string? unit, Frequency? rate, long length)
{
    private const int Stretch = 512;
    private const int BlockRows = 4 * Stretch;

    private long _seen;
    private long _run;
    private ulong _startHash;
    private long _bitSum;

    public string Name => name;

    public string? Unit => unit;

    public Frequency? Rate => rate;

    public long Length => length;

    public double Lowest { get; private set; } = double.PositiveInfinity;

    public double Highest { get; private set; } = double.NegativeInfinity;

    /// <summary>Negative if every sample is missing.</summary>
    public double Range => Highest - Lowest;

    public long AtLowest { get; private set; }

    public long AtHighest { get; private set; }

    /// <summary>Samples in whole stretches that never change.</summary>
    public long Still { get; private set; }

    public long Missing { get; private set; }

    public long Gaps { get; private set; }

    public long LongestGap { get; private set; }

    public MainsMeter Mains { get; } = new(rate, length);

    /// <summary>Equal for equal samples, and otherwise all but never.</summary>
    public ulong Print => _startHash + (ulong)_bitSum;

    /// <summary>Scans each channel, holding only a block of a source that is not in memory.</summary>
    public static List<ChannelScan> Of(SampleSource source, IEnumerable<string?> units)
    {
        var scans = source.Channels.Zip(units, (name, unit) => new ChannelScan(name, unit, source.Rate, source.Length))
            .ToList();
        if (source is ColumnSource held && held.Columns.All(column => column.Length == source.Length))
        {
            return [.. scans.Select((scan, channel) => scan.Add(held.Columns[channel]))];
        }

        using var reader = source.Open();
        var (rows, column) = (new double[BlockRows * source.Width], new double[BlockRows]);
        for (long first = 0; first < source.Length; first += BlockRows)
        {
            var count = (int)Math.Min(BlockRows, source.Length - first);
            reader.Read(first, rows.AsSpan(0, count * source.Width));
            for (var channel = 0; channel < scans.Count; channel++)
            {
                for (var row = 0; row < count; row++)
                {
                    column[row] = rows[row * scans.Count + channel];
                }

                scans[channel].Add(column.AsSpan(0, count));
            }
        }

        return scans;
    }

    /// <param name="samples">The next ones: whole stretches, unless they are the last.</param>
    public ChannelScan Add(ReadOnlySpan<double> samples)
    {
        Mains.Add(samples, _seen);
        _startHash = _seen > 0
            ? _startHash
            : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(samples[..Math.Min(samples.Length, Stretch)]));
        _seen += samples.Length;
        for (var at = 0; at < samples.Length; at += Stretch)
        {
            var stretch = samples.Slice(at, Math.Min(Stretch, samples.Length - at));
            if (stretch.Length < Stretch || !TryAddWhole(stretch))
            {
                AddOneByOne(stretch);
            }
        }

        return this;
    }

    /// <summary>The common case at the speed of memory: nothing is missing, and no extreme is reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryAddWhole(ReadOnlySpan<double> stretch)
    {
        var (lowest, highest) = (new Vector<double>(Lowest), new Vector<double>(Highest));
        var first = new Vector<double>(stretch[0]);
        var (inside, same, bits) = (Vector<long>.AllBitsSet, Vector<long>.AllBitsSet, Vector<long>.Zero);
        foreach (var samples in MemoryMarshal.Cast<double, Vector<double>>(stretch))
        {
            inside &= Vector.GreaterThan(samples, lowest) & Vector.LessThan(samples, highest);
            same &= Vector.Equals(samples, first);
            bits += Vector.AsVectorInt64(samples);
        }

        Still += same == Vector<long>.AllBitsSet ? Stretch : 0;
        if (inside != Vector<long>.AllBitsSet)
        {
            return false;
        }

        _bitSum += Vector.Sum(bits);
        _run = 0;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddOneByOne(ReadOnlySpan<double> samples)
    {
        foreach (var sample in samples)
        {
            if (double.IsNaN(sample))
            {
                Missing++;
                Gaps += _run == 0 ? 1 : 0;
                _run++;
                LongestGap = Math.Max(LongestGap, _run);
                continue;
            }

            _bitSum += BitConverter.DoubleToInt64Bits(sample);
            _run = 0;
            if (sample <= Lowest)
            {
                AtLowest = sample == Lowest ? AtLowest + 1 : 1;
                Lowest = sample;
            }

            if (sample >= Highest)
            {
                AtHighest = sample == Highest ? AtHighest + 1 : 1;
                Highest = sample;
            }
        }
    }
}

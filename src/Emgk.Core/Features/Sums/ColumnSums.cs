using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Emgk.Core.Features.Sums;

/// <summary>Sums a term down each column of a block of rows.</summary>
internal static class ColumnSums
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of<T>(T summand, ReadOnlySpan<double> rows, int width, int first, int terms, Span<double> sums)
        where T : struct, ISummand
    {
        var lanes = Vector<double>.Count;
        if (width < lanes || terms == 0)
        {
            Plain(summand, rows, width, first, terms, sums);
            return;
        }

        // Slicing checks the bounds once for all the loads below.
        ref var start = ref MemoryMarshal.GetReference(rows.Slice(first * width, (terms + T.Reach) * width));
        var (second, third) = ((nuint)(Math.Min(T.Reach, 1) * width), (nuint)(T.Reach * width));
        for (var next = 0; next < width; next += lanes)
        {
            // The last vector steps back over channels already done, rather than past the row's end.
            var channel = Math.Min(next, width - lanes);
            var sum = Vector<double>.Zero;
            for (nuint at = (nuint)channel, end = (nuint)(terms * width); at < end; at += (nuint)width)
            {
                sum += summand.At(
                    Vector.LoadUnsafe(ref start, at),
                    Vector.LoadUnsafe(ref start, at + second),
                    Vector.LoadUnsafe(ref start, at + third));
            }

            sum.CopyTo(sums[channel..]);
        }
    }

    public static void Plain<T>(
        T summand, ReadOnlySpan<double> rows, int width, int first, int terms, Span<double> sums)
        where T : struct, ISummand
    {
        var (second, third) = (Math.Min(T.Reach, 1) * width, T.Reach * width);
        for (var channel = 0; channel < width; channel++)
        {
            var sum = 0.0;
            for (var at = first * width + channel; at < (first + terms) * width; at += width)
            {
                sum += summand.At(rows[at], rows[at + second], rows[at + third]);
            }

            sums[channel] = sum;
        }
    }
}

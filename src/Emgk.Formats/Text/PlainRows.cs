using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Emgk.Formats.Text;

/// <summary>
/// The vector kernel for the common row: as many cells as the table is wide, each a number, a blank or ignored text.
/// It stops before any other row. <see cref="RowReader"/> reads those one cell at a time, and is its plain twin.
/// </summary>
internal sealed class PlainRows(CellKind[] kinds, byte separator, byte mark)
{
    private const int Lanes = 16;
    private const int Stretch = 64;

    // The 16 bytes from offset n on are a mask of the last n lanes.
    private static ReadOnlySpan<byte> LastLanes =>
    [
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255,
    ];

    /// <summary>Reads up to <paramref name="most"/> rows from the buffered lines, and says how many it read.</summary>
    /// <param name="values">From the first row to fill, in the first column.</param>
    /// <param name="stride">From one column to the next in <paramref name="values"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(LineReader lines, Span<double> values, int stride, int most)
    {
        // The reader's margins, and this check, keep every unchecked access below in bounds.
        var lastColumn = kinds.Length - 1;
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)lastColumn * stride + most, values.Length);
        ref var text = ref MemoryMarshal.GetArrayDataReference(lines.Buffer);
        ref var output = ref MemoryMarshal.GetReference(values);
        var (separators, marks) = (Vector128.Create(separator), Vector128.Create((byte)(mark - '0')));
        nint rowStart = lines.Position, start = rowStart, stretch = rowStart, end = lines.End, slot = 0;
        var (rows, column, ends) = (0, 0, CellEnds(ref Unsafe.Add(ref text, stretch), separators));
        while (true)
        {
            while (ends == 0)
            {
                stretch += Stretch;
                ends = CellEnds(ref Unsafe.Add(ref text, stretch), separators);
            }

            var stop = stretch + BitOperations.TrailingZeroCount(ends);
            ends &= ends - 1;
            if (stop < start)
            {
                // The LF of a CR LF.
                continue;
            }

            ref var value = ref Unsafe.Add(ref output, slot);
            if (!TryShort(ref text, start, stop, marks, ref value)
                && !TryOther(lines.Buffer.AsSpan((int)start, (int)(stop - start)), column, ref value))
            {
                break;
            }

            var ending = Unsafe.Add(ref text, stop);
            start = stop + 1;
            if (ending == separator)
            {
                if (column++ == lastColumn)
                {
                    break;
                }

                slot += stride;
                continue;
            }

            if (column != lastColumn)
            {
                break;
            }

            start += ending == '\r' && Unsafe.Add(ref text, start) == '\n' && start < end ? 1 : 0;
            (rowStart, column, slot) = (start, 0, ++rows);
            if (rows == most || start >= end)
            {
                break;
            }
        }

        lines.Advance((int)rowStart, rows);
        return rows;
    }

    /// <summary>A bit for each of the next 64 bytes that ends a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong CellEnds(ref byte text, Vector128<byte> separators) =>
        CellEnds(Vector128.LoadUnsafe(ref text), separators)
        | CellEnds(Vector128.LoadUnsafe(ref text, 16), separators) << 16
        | CellEnds(Vector128.LoadUnsafe(ref text, 32), separators) << 32
        | CellEnds(Vector128.LoadUnsafe(ref text, 48), separators) << 48;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong CellEnds(Vector128<byte> text, Vector128<byte> separators) =>
        (Vector128.Equals(text, separators)
            | Vector128.Equals(text, Vector128.Create((byte)'\n'))
            | Vector128.Equals(text, Vector128.Create((byte)'\r'))).ExtractMostSignificantBits();

    /// <summary>A number of up to 16 characters after its sign and with no exponent, all digits at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShort(ref byte text, nint start, nint stop, Vector128<byte> marks, ref double value)
    {
        nint minus = Unsafe.Add(ref text, start) == '-' ? 1 : 0;
        var length = stop - start - minus;
        if ((nuint)(length - 1) >= Lanes)
        {
            return false;
        }

        ref var lastLanes = ref MemoryMarshal.GetReference(LastLanes);
        var digits = (Vector128.LoadUnsafe(ref text, (nuint)(stop - Lanes)) - Vector128.Create((byte)'0'))
            & Vector128.LoadUnsafe(ref lastLanes, (nuint)length);

        // The digits before the mark move up one lane, onto it.
        var markBits = Vector128.Equals(digits, marks).ExtractMostSignificantBits();
        var decimals = (nuint)BitOperations.LeadingZeroCount(markBits << Lanes | 0x8000);
        var moved = Vector128.Shuffle(
            digits, Vector128.Create((byte)255, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14));
        digits = Vector128.ConditionalSelect(Vector128.LoadUnsafe(ref lastLanes, decimals), digits, moved);
        if (Vector128.GreaterThanAny(digits, Vector128.Create((byte)9)) || (length == 1 && markBits != 0))
        {
            return false;
        }

        // Neighbours join into numbers of 2, 4, 8 and 16 digits, the first of each pair being the higher.
        var twos = (digits.AsUInt16() * (10 << 8 | 1)) >> 8;
        var fours = ((twos.AsUInt32() * (100 << 16 | 1)) >> 16).AsUInt64();
        const ulong JoinFours = 10_000UL << 32 | 1;
        var whole = (fours.ToScalar() * JoinFours >> 32) * 100_000_000 + (fours.GetElement(1) * JoinFours >> 32);

        // With a mark there are at most 15 digits, so both sides are exact and the quotient is correctly rounded.
        var size = (long)whole / Unsafe.Add(ref MemoryMarshal.GetReference(NumberText.PowersOfTen), decimals & 15);
        Unsafe.As<double, long>(ref value) = BitConverter.DoubleToInt64Bits(size) | (long)minus << 63;
        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool TryOther(ReadOnlySpan<byte> cell, int column, ref double value)
    {
        cell = cell.Trim((byte)' ');
        if (cell.IsEmpty)
        {
            // A blank first cell may start a blank row, and spaces may stand several in a row.
            value = double.NaN;
            return column > 0 && separator != ' ';
        }

        return kinds[column] switch
        {
            CellKind.Ignored => column > 0 && !cell.Contains((byte)'"'),
            CellKind.Clock => ClockText.TryParse(cell, out value),
            _ => NumberText.TryParse(cell, mark, out value),
        };
    }
}

using System.Buffers.Binary;

namespace Emgk.Formats.Variables;

/// <summary>How a binary file stores one number.</summary>
internal readonly record struct StoredNumber(int Bytes, bool IsFloat, bool IsSigned, bool IsBigEndian)
{
    public bool IsKnown => Bytes is 2 or 4 or 8 || (Bytes == 1 && !IsFloat);

    /// <summary>Reads the number at the start of the bytes. An infinity becomes NaN.</summary>
    public double Read(ReadOnlySpan<byte> bytes)
    {
        var bits = Bytes switch
        {
            1 => bytes[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(bytes),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(bytes),
        };
        var spare = 64 - 8 * Bytes;
        bits = IsBigEndian ? BinaryPrimitives.ReverseEndianness(bits) >> spare : bits;
        var value = !IsFloat ? IsSigned ? (double)((long)(bits << spare) >> spare) : bits
            : Bytes == 8 ? BitConverter.UInt64BitsToDouble(bits)
            : Bytes == 4 ? BitConverter.UInt32BitsToSingle((uint)bits)
            : (double)BitConverter.UInt16BitsToHalf((ushort)bits);
        return double.IsFinite(value) ? value : double.NaN;
    }

    /// <summary>Fills the values from numbers that stand side by side.</summary>
    public void Read(ReadOnlySpan<byte> bytes, Span<double> values)
    {
        for (var at = 0; at < values.Length; at++)
        {
            values[at] = Read(bytes[(at * Bytes)..]);
        }
    }
}

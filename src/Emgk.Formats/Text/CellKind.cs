namespace Emgk.Formats.Text;

/// <summary>What the cells of a column are read as.</summary>
internal enum CellKind : byte
{
    Ignored,
    Number,

    /// <summary>A time of day.</summary>
    Clock,

    /// <summary>Blank in the first rows: it may turn out to hold numbers, or notes.</summary>
    Undecided,
}

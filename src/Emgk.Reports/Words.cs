namespace Emgk.Reports;

internal static class Words
{
    /// <summary>Such as "a, b and c", or "a, b and 7 more".</summary>
    public static string List(IEnumerable<string> items, int most = 6)
    {
        var all = items.ToList();
        if (all.Count > most)
        {
            all = [.. all[..(most - 1)], $"{all.Count - most + 1} more"];
        }

        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>Labels and messages may hold line ends and control codes, which no table or SVG file can.</summary>
    public static string OneLine(string text)
    {
        var letters = text.ToCharArray();
        for (var at = 0; at < letters.Length; at++)
        {
            if (char.IsControl(letters[at]) || letters[at] is '\u2028' or '\u2029' or '\uFFFE' or '\uFFFF')
            {
                letters[at] = ' ';
            }
        }

        return new string(letters);
    }
}

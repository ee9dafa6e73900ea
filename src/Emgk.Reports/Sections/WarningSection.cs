using Emgk.Reports.Analysis;
using Emgk.Reports.Page;

namespace Emgk.Reports.Sections;

internal static class WarningSection
{
    private const int MostOpen = 12;
    private const int MostFolded = 500;

    public static IEnumerable<Block> Of(Overview overview)
    {
        var (data, fits) = (overview.Outcome.DataWarnings.ToList(), overview.Outcome.FitWarnings.ToList());
        return data.Count + fits.Count == 0
            ? overview.Leader is null ? [] : [new Paragraph("The checks of the data and the fits gave no warning.")]
            : [.. ListOf("About the data", data), .. ListOf("About the fits", fits)];
    }

    private static IEnumerable<Block> ListOf(string title, List<string> warnings)
    {
        if (warnings.Count > 0)
        {
            yield return new Heading(title);
            yield return new Bullets([.. warnings.Take(MostOpen)]);
        }

        if (warnings.Count > MostOpen)
        {
            string[] beyond = warnings.Count > MostOpen + MostFolded ? ["The rest are in run.json."] : [];
            yield return new Folded(
                $"{warnings.Count - MostOpen} more",
                new Bullets([.. warnings.Skip(MostOpen).Take(MostFolded), .. beyond]));
        }
    }
}

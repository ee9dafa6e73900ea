using Emgk.Experiments.Storage;

namespace Emgk.Experiments.Tests.Storage;

public sealed class SafeNamesTests
{
    [Fact]
    public void Any_labels_give_distinct_short_names_that_stay_in_their_folder()
    {
        string[] labels =
            ["..", "../../etc", "a b", "a_b", "A/B", "NUL", "com1.txt", "", "-rf", "x.", new('ü', 300), new('ü', 301)];

        var names = SafeNames.For(labels).Values;

        Assert.Equal(labels.Length, names.Distinct(StringComparer.OrdinalIgnoreCase).Count());
        Assert.All(names, name => Assert.Matches(@"^(?!(?i:nul|com1)\b)\w([\w.-]{0,78}[\w-])?$", name));
    }

    [Fact]
    public void Plain_labels_stay_readable() =>
        Assert.Equal(["subject-1N_load-2.75"], SafeNames.For(["subject=1N load=2.75"]).Values);
}

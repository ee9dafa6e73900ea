using System.Text;
using Emgk.Formats.Text;
using Emgk.Testing;

namespace Emgk.Formats.Tests;

public sealed class LineCountTests
{
    [Theory]
    [InlineData("a\n1\n2", 3L)]
    [InlineData("a\r\n1\r\n2\r\n", 3L)]
    [InlineData("a\n\n1\n,,\n \n", 3L)]
    [InlineData("a\r1\r2\r", null)]
    [InlineData("a\0\n\01\0\n\0", null)]
    public void Lines_are_counted_without_the_blank_ones_at_the_end_in_pieces_of_any_size(string text, long? lines) =>
        Assert.All(Enumerable.Range(1, text.Length), size =>
        {
            var count = new LineCount();
            foreach (var piece in Encoding.UTF8.GetBytes(text).Chunk(size))
            {
                count.Add(piece);
            }

            Assert.Equal(lines, count.Total);
        });

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(900)]
    public void A_wrong_count_changes_no_sample(long lines)
    {
        using var folder = new TempFolder();
        var path = folder.Write("a.csv", "x,y\n1,2\n3,4\n5,6\n7,8\n");

        Assert.Equal([2, 4, 6, 8], RecordingFile.Read(path, new() { Lines = lines }).Channels[1].Samples);
    }
}

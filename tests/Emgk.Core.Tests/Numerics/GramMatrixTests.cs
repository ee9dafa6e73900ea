using Emgk.Core.Numerics;

namespace Emgk.Core.Tests.Numerics;

public sealed class GramMatrixTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(47, 3)]
    [InlineData(48, 12)]
    [InlineData(131, 29)]
    [InlineData(300, 101)]
    public void The_blocked_product_equals_the_plain_one(int rows, int columns)
    {
        var random = new SeededRandom(1);
        var matrix = RowMatrix.Create(rows, columns, (_, _) => random.Normal());

        var plain = RowMatrix.From(matrix.ToMathNet().TransposeThisAndMultiply(matrix.ToMathNet()));

        Assert.Equal(plain.Values, GramMatrix.Of(matrix).Values, (a, b) => Math.Abs(a - b) < 1e-10);
    }
}

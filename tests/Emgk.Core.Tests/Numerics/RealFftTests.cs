using System.Numerics;
using System.Runtime.InteropServices;
using Emgk.Core.Numerics;
using Emgk.Core.Tests.Features;

namespace Emgk.Core.Tests.Numerics;

public sealed class RealFftTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(41)]
    [InlineData(70)]
    [InlineData(82)]
    [InlineData(111)]
    public void The_transform_agrees_with_NumPy(int length)
    {
        var samples = WindowReference.Matrix("window", 2).Column(0)[..length];

        var bins = MemoryMarshal.Cast<Complex, double>(new RealFft(length).Transform(samples)).ToArray();

        WindowReference.AssertClose(WindowReference.Values[$"fft{length}"], bins);
    }

    [Fact]
    public void Every_length_gives_the_sum_that_defines_the_transform_and_keeps_the_power()
    {
        var random = new SeededRandom(1);
        foreach (var length in Enumerable.Range(1, 130).Concat([250, 512, 1009, 1369, 2000]))
        {
            var samples = Enumerable.Range(0, length).Select(_ => random.Normal()).ToArray();
            var fft = new RealFft(length);

            var bins = fft.Transform(samples).ToArray();

            for (var bin = 0; bin < bins.Length; bin += 1 + length / 100)
            {
                var terms = samples.Select((x, t) => Complex.FromPolarCoordinates(x, -Math.Tau * bin * t / length));
                Assert.InRange((terms.Aggregate(Complex.Add) - bins[bin]).Magnitude, 0, 1e-9);
            }

            Assert.Equal(samples.Average(x => x * x), fft.Power(samples).ToArray().Sum(), 1e-12);
        }
    }
}

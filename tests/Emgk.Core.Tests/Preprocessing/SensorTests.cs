using Emgk.Core.Preprocessing;
using Emgk.Core.Settings;
using Emgk.Core.Signals;

namespace Emgk.Core.Tests.Preprocessing;

public sealed class SensorTests
{
    private static readonly SignalLayout Axes = new(["x", "y", "z"], new(100));

    [Fact]
    public void The_force_sensor_undoes_equation_1()
    {
        // At 0.5 µS a newton, 20 N make a film of 100 kΩ.
        var volts = -(-5.0) * (47_000.0 / 100_000);
        var step = new ForceSensor { Drive = -5, Resistance = 47_000, Sensitivity = 0.5 };

        Assert.Equal(20, ProcessorChain.Of([step], new(["palm"], new(100))).Process([volts])[0], 1e-12);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(35)]
    [InlineData(0)]
    [InlineData(-20)]
    public void Tilt_gives_the_elevation_whatever_the_roll_and_the_unit(double degrees)
    {
        var (up, level) = Math.SinCos(double.DegreesToRadians(degrees));
        var chain = ProcessorChain.Of([new Tilt { Joints = ["elbow"] }], Axes);

        var angles = chain.Process([level, 0, up, 9.81 * 0.6 * level, -9.81 * 0.8 * level, 9.81 * up]).ToArray();

        Assert.Equal(["elbow"], chain.Output.Channels);
        Assert.Equal([degrees, degrees], angles, (left, right) => Math.Abs(left - right) < 1e-9);
    }

    [Fact]
    public void Tilt_with_the_wrong_number_of_channels_says_how_many_it_needs()
    {
        var mistake = Assert.Throws<SettingException>(() => new Tilt { Joints = ["a", "b"] }.Start(Axes));

        Assert.Contains("needs 6 channels", mistake.Message);
    }
}

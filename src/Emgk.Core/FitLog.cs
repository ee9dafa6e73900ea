namespace Emgk.Core;

/// <summary>What a fit has to tell the reader of the report. Not safe for several threads.</summary>
internal sealed record FitLog(List<string> Warnings, List<FitParameter> Parameters, List<FitCurve> Curves)
{
    public static FitLog Empty() => new([], [], []);
}

/// <summary>An identified value, such as a muscle's shape factor or the number of components.</summary>
internal sealed record FitParameter(string Name, double Value);

/// <summary>A loss for each iteration of training.</summary>
internal sealed record FitCurve(string Name, double[] Values);

using Emgk.Formats.Biometrics;
using Emgk.Formats.Delimited;
using Emgk.Formats.Delsys;
using Emgk.Formats.Noraxon;
using Emgk.Formats.OpenSim;
using Emgk.Formats.ParquetFiles;
using Emgk.Formats.Qualisys;
using Emgk.Formats.Vicon;

namespace Emgk.Formats;

internal static class FormatCatalog
{
    /// <summary>In the order in which they are asked: binary files, each system's text, and last any text.</summary>
    public static IReadOnlyList<RecordingFormat> All { get; } =
    [
        new ParquetFormat(),
        new BiometricsFormat(),
        new EmgWorksFormat(),
        new TrignoDiscoverFormat(),
        new NoraxonFormat(),
        new TrcFormat(),
        new MotionFormat(),
        new QualisysFormat(),
        new ViconFormat(),
        new DelimitedFormat(),
    ];

    public static RecordingFormat Of(InputFile file) =>
        All.FirstOrDefault(format => format.Recognises(file)) ?? throw file.Start switch
        {
            [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', 3, 4, ..] =>
                file.Mistake("this is a compressed archive.", "Unpack it, and name the recordings in it."),
            _ => file.Mistake(
                "the file is neither text nor in a format that emgk reads.",
                "Export it as CSV, C3D, EDF or MAT; 'emgk list' names every format."),
        };
}

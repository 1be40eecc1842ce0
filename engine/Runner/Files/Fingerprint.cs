using System.Globalization;
using Simulazione.Probability.Streams;

namespace Simulazione.Runner.Files;

/// <summary>A short hash of a text. It tells accidents apart, not forgeries, and spares start-up the loading of OpenSSL.</summary>
internal static class Fingerprint
{
    public const int Length = 16;

    public static string Of(string text) => StreamKey.Hash(text).ToString("x16", CultureInfo.InvariantCulture);
}

using System.Globalization;
using Simulazione.Probability.Streams;

namespace Simulazione.Runner.Files;

/// <summary>A short hash of a text. It is not cryptographic, which is enough to notice an edit and avoids loading OpenSSL.</summary>
internal static class Fingerprint
{
    public const int Length = 16;

    public static string Of(string text) => StreamKey.Hash(text).ToString("x16", CultureInfo.InvariantCulture);
}

using System.Globalization;

namespace Simulazione.Runner.Files;

/// <summary>
/// The 64-bit FNV-1a hash of a text. It tells accidents apart, not forgeries, and spares start-up the loading of OpenSSL.
/// </summary>
internal static class Fingerprint
{
    public const int Length = 16;

    public static string Of(string text)
    {
        var hash = 0xcbf29ce484222325;
        foreach (var character in text)
        {
            hash = (hash ^ character) * 0x100000001b3;
        }

        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }
}

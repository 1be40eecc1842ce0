namespace Simulazione.Loader.Data;

/// <summary>The abbreviations of time zones that have one usual meaning. IST and AST have several, and are not among them.</summary>
internal static class TimeZones
{
    /// <summary>The seconds by which the zone is ahead of UTC, or null.</summary>
    public static int? OffsetOf(string abbreviation) => (int?)(3600 * abbreviation switch
    {
        "HST" => -10,
        "AKST" => -9,
        "PST" or "AKDT" => -8,
        "MST" or "PDT" => -7,
        "CST" or "MDT" => -6,
        "EST" or "CDT" => -5,
        "EDT" => -4,
        "BRT" => -3,
        "Z" or "UT" or "UTC" or "GMT" or "WET" => 0,
        "CET" or "MEZ" or "BST" or "WEST" or "WAT" => 1,
        "CEST" or "MESZ" or "EET" or "SAST" => 2,
        "EEST" or "MSK" or "EAT" => 3,
        "AWST" or "HKT" or "SGT" => 8,
        "JST" or "KST" => 9,
        "ACST" => 9.5,
        "AEST" => 10,
        "ACDT" => 10.5,
        "AEDT" => 11,
        "NZST" => 12,
        "NZDT" => 13,
        _ => (double?)null,
    });
}

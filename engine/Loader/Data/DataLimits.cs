namespace Simulazione.Loader.Data;

/// <summary>The sizes beyond which a data file is refused, so that reading one never exhausts memory.</summary>
internal static class DataLimits
{
    public const int FileBytes = 64 << 20;
    public const int Rows = 5_000_000;
    public const int Columns = 16_384;
    public const int SheetCells = 200_000_000;
    public const int CellLetters = 32_767;
    public const int UnpackedBytes = 256 << 20;

    /// <summary>The parts of a workbook other than its sheets are held in memory whole.</summary>
    public const int UnpackedSharedBytes = 32 << 20;

    public static string FileTooLarge =>
        $"this data file is larger than {FileBytes >> 20} MB. Keep only the columns and rows that you need.";
}

using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Simulazione.Loader.Data;

/// <summary>Gives the rows of one sheet of an Excel workbook.</summary>
internal sealed class Workbook(byte[] stored, DataContext context)
{
    private const int DaysOf1904 = 1462;
    private const int TextBlock = 1 << 20;

    private byte[] bytes = stored;

    public static bool Is(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The rows of the sheet that the user named, or else of the one that holds the data.</summary>
    public IEnumerable<Row> ChooseSheet()
    {
        var sheets = Guarded(Survey);
        var names = sheets.ConvertAll(sheet => sheet.Name);
        var options = context.Options;
        if (options[DataOption.Sheet] is { } wanted)
        {
            return ColumnNames.Find(names, wanted) is [var found, ..] ? Rows(found)
                : int.TryParse(wanted, out var number) && number >= 1 && number <= names.Count ? Rows(number - 1)
                : throw context.Problem(1, $"there is no sheet '{wanted}'. The sheets are {ColumnNames.Listed(names)}.");
        }

        var best = sheets.Max(sheet => sheet.Promise);
        var candidates = Enumerable.Range(0, sheets.Count).Where(sheet => best > 0 && sheets[sheet].Promise == best).ToList();
        return candidates.Count <= 1 ? Rows(candidates.FirstOrDefault()) : throw context.Problem(1,
            $"several sheets hold data: {ColumnNames.Listed([.. candidates.Select(sheet => names[sheet])])}. "
            + $"Choose one, as in {options.Spell(DataOption.Sheet, names[candidates[0]])}.");
    }

    private static Row? Current(IExcelDataReader reader)
    {
        var width = reader.FieldCount;
        while (width > 0 && reader.GetValue(width - 1) is null)
        {
            width--;
        }

        var row = new Row(reader.Depth + 1, [.. Enumerable.Range(0, width).Select(column => CellAt(reader, column))]);
        return row.Width > 0 ? row with { IsComment = row[0].Text.StartsWith("# ", StringComparison.Ordinal) && row.Width == 1 } : null;
    }

    private static DataCell CellAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => DataCell.Empty,
        double number => new DataCell(CellValue.Certain(DataKind.Numbers, number)),
        int number => new DataCell(CellValue.Certain(DataKind.Numbers, number)),
        TimeSpan span => new DataCell(CellValue.Certain(DataKind.Durations, Math.Round(span.TotalSeconds, 3))),
        DateTime moment => new DataCell(TimeOf(moment)),
        var other => new DataCell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? string.Empty),
    };

    // A time without a date is stored as a moment just after the start of the workbook's calendar, in 1900 or in 1904.
    private static CellValue TimeOf(DateTime moment)
    {
        var days = (moment - new DateTime(1899, 12, 30)).TotalDays;
        return moment.Year switch
        {
            <= 1900 => CellValue.Certain(DataKind.Durations, Math.Round((days is >= 1 and < 61 ? days - 1 : days) * 86_400, 3)),
            1904 => CellValue.Certain(DataKind.Durations, Math.Round((days - DaysOf1904) * 86_400, 3)),
            _ => CellValue.Certain(DataKind.TimeStamps, StampText.Seconds(moment)),
        };
    }

    // The library would hold such a text in memory several times over.
    private static bool HasEndlessText(ZipArchiveEntry entry)
    {
        if (entry.Length < TextBlock || !entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        using var part = entry.Open();
        var block = new byte[TextBlock];
        while (part.ReadAtLeast(block, TextBlock, throwOnEndOfStream: false) == TextBlock)
        {
            if (!block.AsSpan().Contains((byte)'<'))
            {
                return true;
            }
        }

        return false;
    }

    /// <returns>Each sheet with a score: 0 if it is hidden or has no values, 2 if it has the wanted column, and otherwise 1.</returns>
    private List<(string Name, int Promise)> Survey()
    {
        if (bytes[0] == 'P')
        {
            RefuseInflation();
            bytes = WorkbookDialect.Mend(bytes);
        }

        using var reader = Open();
        var wanted = context.Options[DataOption.Column] is { } column && !int.TryParse(column, out _) ? column : null;
        var sheets = new List<(string, int)>();
        do
        {
            var (hasValues, hasColumn) = (false, false);
            foreach (var row in reader.VisibleState == "visible" ? RowsOf(reader).Take(Row.SampleSize) : [])
            {
                hasValues = hasValues || row.Cells.Any(cell => cell.IsValue || (cell.IsUnstoredFormula && wanted is not null));
                hasColumn = hasColumn || (wanted is not null && (row.Names(wanted) || wanted.Split('+', '-').All(row.Names)));
            }

            sheets.Add((reader.Name ?? string.Empty, !hasValues ? 0 : hasColumn ? 2 : 1));
        }
        while (reader.NextResult());
        return sheets;
    }

    // The archive's reader stops at the size that an entry declares, so the declared sizes are a true bound.
    private void RefuseInflation()
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        var shared = archive.Entries.Where(entry => entry.Name is "sharedStrings.xml" or "styles.xml" or "workbook.xml");
        if (archive.Entries.Sum(entry => (double)entry.Length) > DataLimits.UnpackedBytes
            || shared.Sum(entry => (double)entry.Length) > DataLimits.UnpackedSharedBytes)
        {
            throw context.Problem(1, $"this workbook unpacks to more than {DataLimits.UnpackedBytes >> 20} MB, or holds more than "
                + $"{DataLimits.UnpackedSharedBytes >> 20} MB of text and styles. Save the column that you need as a CSV file.");
        }

        if (archive.Entries.Any(HasEndlessText))
        {
            throw context.Problem(1, $"this workbook has a cell of more than {DataLimits.CellLetters:N0} letters. Take it out.");
        }
    }

    private IExcelDataReader Open()
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
    }

    private IEnumerable<Row> Rows(int sheet)
    {
        using var reader = Guarded(Open);
        for (var skipped = 0; skipped < sheet; skipped++)
        {
            Guarded(reader.NextResult);
        }

        foreach (var row in RowsOf(reader))
        {
            yield return row;
        }
    }

    private IEnumerable<Row> RowsOf(IExcelDataReader reader)
    {
        if ((double)reader.RowCount * reader.FieldCount > DataLimits.SheetCells || reader.FieldCount > DataLimits.Columns)
        {
            throw context.Problem(
                1,
                $"the sheet '{reader.Name}' spans more than {DataLimits.SheetCells:N0} cells. Save the data as a CSV file.");
        }

        while (Guarded(reader.Read))
        {
            if (Guarded(() => Current(reader)) is { } row)
            {
                yield return row;
            }
        }
    }

    // On a damaged file the library may throw any kind of exception.
    private T Guarded<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is not DataFileException)
        {
            throw context.Problem(
                1,
                "this file is not an Excel workbook, or it is damaged or has a password. Save it again as xlsx or CSV.");
        }
    }
}

using System.IO.Compression;
using System.Text;
using Simulazione.Loader.Data;

namespace Simulazione.Loader.Tests.Data;

public class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    // Cell styles, as numbered in Book.
    private const int Date = 1;
    private const int Clock = 2;
    private const int Elapsed = 3;

    [Fact]
    public void The_sheet_with_the_data_is_found_behind_notes_and_a_title()
    {
        var book = Book(
            false,
            [
                [Text("Read me")],
            ],
            [
                [Text("Calls")],
                [],
                [Text("who"), Text("x")],
                [Text("A"), Number(1.234)],
                [Text("B"), "<c t=\"e\"><v>#N/A</v></c>"],
                [Text("C"), Text("2,5")],
            ]);

        var column = Read(book);

        Assert.Equal([1.234, 2.5], column.Values);
        Assert.Equal([4, 6], column.Lines);
        Assert.Contains("skipped 1 cell", Assert.Single(column.Notices));
    }

    [Fact]
    public void Several_sheets_of_data_need_a_choice()
    {
        var book = Book(false, [[Text("x")], [Number(1)]], [[Text("y")], [Number(2)]]);

        Assert.Contains("`sheet: S1`", Assert.Throws<DataFileException>(() => Read(book)).Message);
        Assert.Contains("'S1', 'S2'", Assert.Throws<DataFileException>(() => Read(book, "sheet=other")).Message);
        Assert.All(["sheet=s2", "sheet=2", "column=y"], options => Assert.Equal([2], Read(book, options).Values));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Times_are_durations_in_either_calendar(bool is1904)
    {
        var column = Read(
            Book(
                is1904,
                [
                    [Number(205 / 86_400.0, Clock)],
                    [Number(0, Clock)],
                    [Number(1.5, Clock)],
                    [Number(2.25, Elapsed)],
                ]));

        Assert.Equal(DataKind.Durations, column.Kind);
        Assert.Equal([205, 0, 129_600, 194_400], column.Values);
    }

    [Theory]
    [InlineData(false, 46_083.25)]
    [InlineData(true, 44_621.25)]
    public void Dates_are_time_stamps_in_either_calendar(bool is1904, double serial)
    {
        var column = Read(Book(is1904, [[Number(serial, Date)], [Number(serial + 0.5, Date)]]));

        Assert.Equal(new DateTime(2026, 3, 2, 6, 0, 0), column.Origin);
        Assert.Equal([0, 43_200], column.Values);
    }

    [Fact]
    public void The_calendar_of_1904_may_be_chosen_with_the_word_true()
    {
        var book = Edited(Book(true, [[Number(44_621.25, Date)]]), xml => xml.Replace("date1904=\"1\"", "date1904=\"true\""));

        Assert.Equal(new DateTime(2026, 3, 2, 6, 0, 0), Read(book).Origin);
    }

    [Fact]
    public void A_strict_workbook_is_read_with_its_dates_and_times()
    {
        static string Iso(string text) => $"<c t=\"d\"><v>{text}</v></c>";
        string[][] rows =
        [
            [Text("at"), Text("took"), Text("x")],
            [Iso("2026-03-02T06:00:00"), Iso("00:03:24.99999999999999"), Number(1.234)],
            [Iso("2026-03-03"), Iso("1900-01-01T12:00:00"), Number(2)],
        ];
        var book = Edited(Book(false, rows), xml => xml
            .Replace(Main, "http://purl.oclc.org/ooxml/spreadsheetml/main")
            .Replace(Office, "http://purl.oclc.org/ooxml/officeDocument/relationships"));

        Assert.Equal([0, 18 * 3600], Read(book, "column=at").Values);
        Assert.Equal([205, 36 * 3600], Read(book, "column=took").Values);
        Assert.Equal([1.234, 2], Read(book, "column=x").Values);
    }

    [Theory]
    [InlineData("<v></v>", "column=x")]
    [InlineData("", "")]
    [InlineData("<v>0</v>", "column=x")]
    public void Formulas_that_were_never_worked_out_are_explained(string value, string options)
    {
        var formula = $"<c><f>A2*2</f>{value}</c>";
        var book = Edited(
            Book(false, [[Text("id"), Text("x")], [Number(1), formula], [Number(2), formula]]),
            xml => xml.Replace("</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>"));

        Assert.Contains("formulas without stored values", Assert.Throws<DataFileException>(() => Read(book, options)).Message);
        Assert.Equal([1, 2], Read(book, "column=id").Values);
    }

    [Fact]
    public void A_formula_with_a_stored_value_is_that_value() =>
        Assert.Equal([0, 4], Read(Book(false, [["<c><f>1-1</f><v>0</v></c>"], ["<c><f>2+2</f><v>4</v></c>"]])).Values);

    [Fact]
    public void A_workbook_that_inflates_is_refused_unread()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        using (var part = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            part.Write(new byte[DataLimits.UnpackedSharedBytes + 1]);
        }

        Assert.Contains("unpacks to more than", Assert.Throws<DataFileException>(() => Read(bytes.ToArray())).Message);
    }

    [Fact]
    public void A_cell_without_end_is_refused_unread() =>
        Assert.Contains("letters", Assert.Throws<DataFileException>(() => Read(Book(false, [[Text(new string('a', 3 << 20))]]))).Message);

    [Fact]
    public void A_damaged_workbook_is_a_problem_and_no_crash()
    {
        var book = Book(false, [[Text("x")], [Number(1)]]);

        Assert.Contains("damaged", Assert.Throws<DataFileException>(() => Read(book[..^40])).Message);
        Assert.Contains("damaged", Assert.Throws<DataFileException>(() => Read(Book(false, [["<c><v>1</c>"]]))).Message);
    }

    private static DataColumn Read(byte[] book, string options = "") => DataReader.Read(book, "a.xlsx", DataReaderTests.Options(options));

    private static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    private static string Number(double value, int style = 0) => $"<c s=\"{style}\"><v>{value}</v></c>";

    private static byte[] Edited(byte[] book, Func<string, string> edit)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        using (var original = new ZipArchive(new MemoryStream(book)))
        {
            foreach (var entry in original.Entries)
            {
                using var reader = new StreamReader(entry.Open());
                using var part = archive.CreateEntry(entry.FullName).Open();
                part.Write(Encoding.UTF8.GetBytes(edit(reader.ReadToEnd())));
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Book(bool is1904, params string[][][] sheets)
    {
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] = $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Office}\"><workbookPr date1904=\"{(is1904 ? 1 : 0)}\"/><sheets>"
                + string.Concat(numbers.Select(n => $"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")) + "</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + string.Concat(
                    numbers.Select(n => $"<Relationship Id=\"r{n}\" Type=\"{Office}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>"))
                + "</Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet xmlns=\"{Main}\"><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"22\"/><xf numFmtId=\"21\"/><xf "
                    + "numFmtId=\"46\"/></cellXfs></styleSheet>",
        };
        numbers.ForEach(n =>
            parts[$"xl/worksheets/sheet{n}.xml"] =
                $"<worksheet xmlns=\"{Main}\"><sheetData>"
                + string.Concat(sheets[n - 1].Select((cells, row) => $"<row r=\"{row + 1}\">{string.Concat(cells)}</row>"))
                + "</sheetData></worksheet>");

        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, xml) in parts)
            {
                using var part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }
}

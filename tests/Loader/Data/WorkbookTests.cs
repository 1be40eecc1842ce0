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

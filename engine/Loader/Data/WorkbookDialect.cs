using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Simulazione.Loader.Data;

/// <summary>
/// Rewrites, in memory, what the workbook library would refuse or misread: the namespaces and dates of strict Open XML, a
/// <c>date1904</c> that is spelt "true", and formulas that no spreadsheet has worked out.
/// </summary>
internal sealed class WorkbookDialect
{
    private const string Strict = "http://purl.oclc.org/ooxml/";
    private const string Usual = "http://schemas.openxmlformats.org/";

    private readonly bool is1904;
    private readonly bool mustRecalculate;
    private bool areZerosStandIns;

    private WorkbookDialect(XElement book)
    {
        bool Says(string flag) => book.Elements().Attributes(flag).Any(attribute => attribute.Value is "1" or "true");
        (is1904, mustRecalculate) = (Says("date1904"), Says("fullCalcOnLoad"));
    }

    /// <param name="bytes">An xlsx file whose unpacked size is known to be bearable.</param>
    public static byte[] Mend(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.GetEntry("xl/workbook.xml") is not { } main)
        {
            return bytes;
        }

        using var bookPart = Open(main);
        var book = XElement.Load(bookPart);
        var dialect = new WorkbookDialect(book);
        var isOdd = book.Name.NamespaceName.StartsWith(Strict, StringComparison.Ordinal)
            || book.Elements().Attributes("date1904").Any(flag => flag.Value == "true");
        return dialect.HasOddCells(archive) || isOdd ? dialect.Rewrite(archive) : bytes;
    }

    private static XmlReader Open(ZipArchiveEntry entry) => XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });

    private static bool IsSheet(ZipArchiveEntry entry) =>
        entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal) && entry.Name.EndsWith(".xml", StringComparison.Ordinal);

    private static string Plain(string name) => name.StartsWith(Strict, StringComparison.Ordinal)
        && name[Strict.Length..].Split('/', 2) is [var family, var rest]
            ? $"{Usual}{family}/2006/{rest}"
            : name;

    private static XElement? Child(XElement cell, string name) => cell.Element(cell.Name.Namespace + name);

    // A formula whose result is an empty text has an empty value of the type "str".
    private static bool HasNoValue(XElement cell) => Child(cell, "is") is null
        && (Child(cell, "v") is not { } value || (value.Value.Length == 0 && cell.Attribute("t")?.Value != "str"));

    private static IEnumerable<XElement> Cells(ZipArchiveEntry sheet)
    {
        using var reader = Open(sheet);
        while (!reader.EOF)
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                yield return (XElement)XNode.ReadFrom(reader);
            }
            else
            {
                reader.Read();
            }
        }
    }

    private bool HasOddCells(ZipArchive archive)
    {
        var (isOdd, formulas, zeros) = (false, 0, 0);
        foreach (var cell in archive.Entries.Where(IsSheet).SelectMany(Cells))
        {
            var isFormula = Child(cell, "f") is not null;
            isOdd |= cell.Attribute("t")?.Value == "d" || (isFormula && HasNoValue(cell));
            formulas += isFormula ? 1 : 0;
            zeros += isFormula && Child(cell, "v")?.Value == "0" ? 1 : 0;
        }

        // XlsxWriter stores 0 for every formula, and asks the spreadsheet to work them out on opening.
        areZerosStandIns = mustRecalculate && formulas > 0 && zeros == formulas;
        return isOdd || areZerosStandIns;
    }

    private byte[] Rewrite(ZipArchive archive)
    {
        using var bytes = new MemoryStream();
        using (var copy = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var entry in archive.Entries.Where(entry => IsSheet(entry)
                || entry.Name is "workbook.xml" or "workbook.xml.rels" or "sharedStrings.xml" or "styles.xml"))
            {
                using var reader = Open(entry);
                using var part = copy.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                using var writer = XmlWriter.Create(part);
                Copy(reader, writer, mendsCells: IsSheet(entry));
            }
        }

        return bytes.ToArray();
    }

    private void Copy(XmlReader reader, XmlWriter writer, bool mendsCells)
    {
        for (reader.Read(); !reader.EOF;)
        {
            if (mendsCells && reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                using var cell = Mended((XElement)XNode.ReadFrom(reader)).CreateReader();
                Copy(cell, writer, mendsCells: false);
                continue;
            }

            CopyNode(reader, writer);
            reader.Read();
        }
    }

    private static void CopyNode(XmlReader reader, XmlWriter writer)
    {
        if (reader.NodeType == XmlNodeType.Element)
        {
            var isEmpty = reader.IsEmptyElement;
            writer.WriteStartElement(reader.LocalName, Plain(reader.NamespaceURI));
            while (reader.MoveToNextAttribute())
            {
                if (reader.NamespaceURI != XNamespace.Xmlns.NamespaceName)
                {
                    var value = reader is { LocalName: "date1904", Value: "true" } ? "1" : Plain(reader.Value);
                    writer.WriteAttributeString(reader.LocalName, Plain(reader.NamespaceURI), value);
                }
            }

            if (isEmpty)
            {
                writer.WriteEndElement();
            }
        }
        else if (reader.NodeType == XmlNodeType.EndElement)
        {
            writer.WriteFullEndElement();
        }
        else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA or XmlNodeType.SignificantWhitespace)
        {
            writer.WriteString(reader.Value);
        }
    }

    private XElement Mended(XElement cell)
    {
        var text = Child(cell, "f") is not null && (areZerosStandIns || HasNoValue(cell)) ? DataCell.UnstoredFormula
            : cell.Attribute("t")?.Value == "d" && Child(cell, "v") is { } value ? TimeText(value.Value)
            : null;
        if (text is not null)
        {
            cell.SetAttributeValue("t", "str");
            cell.ReplaceNodes(new XElement(cell.Name.Namespace + "v", text));
        }

        return cell;
    }

    // A duration is stored as a time of day, or as a moment just after the start of the calendar: 30 December 1899 for LibreOffice.
    private string TimeText(string stored)
    {
        const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.RoundtripKind;
        if (!DateTime.TryParse(stored.TrimStart('T'), CultureInfo.InvariantCulture, Styles, out var moment))
        {
            return stored;
        }

        moment = moment.AddTicks(TimeSpan.TicksPerMillisecond / 2);
        DateTime? start = moment.Year switch
        {
            1 => DateTime.MinValue,
            1899 => new DateTime(1899, 12, 30),
            1900 => new DateTime(1899, 12, moment.Month > 2 ? 30 : 31),
            1904 when is1904 => new DateTime(1904, 1, 1),
            _ => null,
        };
        return moment - start is { } span
            ? string.Create(CultureInfo.InvariantCulture, $@"{(long)span.TotalHours}:{span:mm\:ss\.fff}")
            : moment.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture);
    }
}

using System.Buffers;
using System.Globalization;
using System.Text;
using Simulazione.Reports.Templates;
using Simulazione.Runner.Files;

namespace Simulazione.Runner.Running;

/// <summary>Rows of CSV on their way to a file, cell by cell. What is unknown is empty, and no text can be taken for a formula.</summary>
internal sealed class CsvRows(AtomicFile file)
{
    private const int FullBytes = 4 << 20;
    private const int LongestNumber = 32;

    private readonly ArrayBufferWriter<byte> bytes = new();
    private readonly Dictionary<string, byte[]> names = [];
    private bool isWithinRow;

    public bool IsFull => bytes.WrittenCount >= FullBytes;

    /// <summary>Text that comes again and again, and is escaped only once.</summary>
    public CsvRows Name(string name) =>
        Cell(names.TryGetValue(name, out var cell) ? cell : names[name] = Encoding.UTF8.GetBytes(Escaping.Csv(name)));

    public CsvRows Text(string? text) => Cell(text is null ? [] : Encoding.UTF8.GetBytes(Escaping.Csv(text)));

    public CsvRows Number(long? number) => number is { } known ? Formatted(known) : Cell([]);

    public CsvRows Number(double? number) => number switch
    {
        null or double.NaN => Cell([]),
        double.PositiveInfinity => Cell("inf"u8),
        double.NegativeInfinity => Cell("-inf"u8),
        _ => Formatted(number.Value + 0.0),
    };

    public void Header(IEnumerable<string> columns)
    {
        foreach (var column in columns)
        {
            Text(column);
        }

        EndRow();
        Flush();
    }

    public void EndRow()
    {
        bytes.Write("\n"u8);
        isWithinRow = false;
    }

    public void Flush()
    {
        file.Append(bytes.WrittenSpan.ToArray());
        bytes.ResetWrittenCount();
    }

    private CsvRows Formatted<T>(T number)
        where T : IUtf8SpanFormattable
    {
        Span<byte> digits = stackalloc byte[LongestNumber];
        number.TryFormat(digits, out var length, default, CultureInfo.InvariantCulture);
        return Cell(digits[..length]);
    }

    private CsvRows Cell(ReadOnlySpan<byte> cell)
    {
        bytes.Write(isWithinRow ? ","u8 : []);
        bytes.Write(cell);
        isWithinRow = true;
        return this;
    }
}

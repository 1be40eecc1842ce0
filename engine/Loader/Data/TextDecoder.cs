using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Simulazione.Loader.Data;

/// <param name="IsGuessed">The bytes were not Unicode, and were read as Windows-1252.</param>
/// <param name="IsBinary">The bytes do not look like text in any encoding.</param>
internal readonly record struct DecodedText(string Text, bool IsGuessed, bool IsBinary);

/// <summary>Turns a file's bytes into text, however an editor or a spreadsheet saved them.</summary>
internal static class TextDecoder
{
    private const int SampleLength = 4096;

    /// <param name="stated">The encoding that the user named. A byte-order mark overrules it.</param>
    public static DecodedText Decode(ReadOnlySpan<byte> bytes, Encoding? stated = null)
    {
        var known = Marked(bytes) ?? stated ?? UnmarkedUtf16(bytes) ?? Encoding.UTF8;
        var isGuessed = known.CodePage == Encoding.UTF8.CodePage && !Utf8.IsValid(bytes);
        var text = (isGuessed ? DecodeMixed(bytes) : known.GetString(bytes)).TrimStart('\uFEFF');
        return new DecodedText(text, isGuessed, LooksBinary(text));
    }

    /// <summary>The encoding with a name such as <c>windows-1250</c> or <c>cp1250</c>, or null.</summary>
    public static Encoding? Named(string name)
    {
        var provider = CodePagesEncodingProvider.Instance;
        if (name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) && ushort.TryParse(name.AsSpan(2), out var page) && page > 0)
        {
            return provider.GetEncoding(page);
        }

        try
        {
            return provider.GetEncoding(name) ?? Encoding.GetEncoding(name.ToLowerInvariant() switch
            {
                "utf8" => "utf-8",
                "utf16" => "utf-16",
                _ => name,
            });
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    // Digits, punctuation and Latin letters have a zero high byte, so in UTF-16 the zeros fall on one side only.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var pairs = Math.Min(bytes.Length, SampleLength) / 2;
        var (even, odd) = (0, 0);
        for (var pair = 0; pair < pairs; pair++)
        {
            even += bytes[2 * pair] == 0 ? 1 : 0;
            odd += bytes[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        if (3 * Math.Max(even, odd) <= pairs || 10 * Math.Min(even, odd) > Math.Max(even, odd))
        {
            return null;
        }

        return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    // What is valid UTF-8 stays so, because files get edited on two systems. Western text never forms such sequences by chance.
    private static string DecodeMixed(ReadOnlySpan<byte> bytes)
    {
        var western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var letters = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, letters.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new string(letters, 0, length);
            }

            length += western.GetChars(bytes.Slice(read, 1), letters.AsSpan(length));
            bytes = bytes[(read + 1)..];
        }
    }

    private static bool LooksBinary(string text)
    {
        var sample = text.AsSpan(0, Math.Min(text.Length, SampleLength));
        var controls = 0;
        foreach (var letter in sample)
        {
            controls += letter < ' ' && letter is not ('\t' or '\n' or '\r' or '\f' or '\e') ? 1 : 0;
        }

        return controls > 2 && controls * 20 > sample.Length;
    }
}

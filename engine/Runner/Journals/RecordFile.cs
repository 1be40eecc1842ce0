using System.Buffers.Binary;
using System.Numerics;
using Microsoft.Win32.SafeHandles;

namespace Simulazione.Runner.Journals;

/// <summary>A key, and where its value lies in a <see cref="RecordFile"/>.</summary>
/// <param name="End">Where the next record starts.</param>
internal sealed record StoredRecord(byte[] Key, int ValueLength, long End);

/// <summary>
/// Keys and values that are only ever appended. A record is a CRC-32C of the rest, the two lengths, the key and the value,
/// so one that was cut short or damaged is told from a whole one.
/// </summary>
internal sealed class RecordFile(SafeFileHandle handle) : IDisposable
{
    private const int HeaderLength = 3 * sizeof(int);

    public long Length => RandomAccess.GetLength(handle);

    public static RecordFile OpenToRead(string path) => new(File.OpenHandle(path, FileMode.Open, FileAccess.Read, Shared));

    public static RecordFile OpenToWrite(string path) => new(File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, Shared));

    private static FileShare Shared => FileShare.ReadWrite | FileShare.Delete;

    /// <summary>The whole records from a position on, up to the first that is not.</summary>
    public IEnumerable<StoredRecord> Scan(long position = 0)
    {
        var length = Length;
        while (ReadRecord(position, length) is { } record)
        {
            yield return record;
            position = record.End;
        }
    }

    public byte[] ReadValue(StoredRecord record)
    {
        var value = new byte[record.ValueLength];
        return TryFill(value, record.End - value.Length)
            ? value
            : throw new IOException("a file of finished work shrank while it was in use");
    }

    /// <returns>Where the next record goes.</returns>
    public long Write(long position, byte[] key, byte[] value)
    {
        byte[] record = [.. new byte[HeaderLength], .. key, .. value];
        BinaryPrimitives.WriteInt32LittleEndian(record.AsSpan(4), key.Length);
        BinaryPrimitives.WriteInt32LittleEndian(record.AsSpan(8), value.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(record, Checksum(record.AsSpan(4)));
        RandomAccess.Write(handle, record, position);
        return position + record.Length;
    }

    public void CutAt(long position) => RandomAccess.SetLength(handle, position);

    public void FlushToDisk() => RandomAccess.FlushToDisk(handle);

    public void Dispose() => handle.Dispose();

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return ~crc;
    }

    private StoredRecord? ReadRecord(long position, long fileLength)
    {
        Span<byte> header = stackalloc byte[HeaderLength];
        if (!TryFill(header, position))
        {
            return null;
        }

        var keyLength = BinaryPrimitives.ReadInt32LittleEndian(header[4..]);
        var valueLength = BinaryPrimitives.ReadInt32LittleEndian(header[8..]);
        var length = (long)HeaderLength + keyLength + valueLength;
        if (keyLength < 0 || valueLength < 0 || length > Math.Min(fileLength - position, Array.MaxLength))
        {
            return null;
        }

        var record = new byte[length];
        var isWhole = TryFill(record, position) && Checksum(record.AsSpan(4)) == BinaryPrimitives.ReadUInt32LittleEndian(record);
        return isWhole ? new StoredRecord(record[HeaderLength..(HeaderLength + keyLength)], valueLength, position + length) : null;
    }

    private bool TryFill(Span<byte> buffer, long position)
    {
        while (!buffer.IsEmpty && RandomAccess.Read(handle, buffer, position) is > 0 and var count)
        {
            buffer = buffer[count..];
            position += count;
        }

        return buffer.IsEmpty;
    }
}

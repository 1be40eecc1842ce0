using System.Globalization;
using Simulazione.Loader.Binding;
using Simulazione.Loader.Data;
using Simulazione.Loader.Yaml;

namespace Simulazione.Loader;

/// <summary>
/// A fingerprint of what a scenario says and of the numbers that its data files gave. Line ends, encodings, comments and layout are not
/// part of it. It is 64-bit FNV-1a: it has to notice an edit, not resist a forger, and a cryptographic library is slow to start.
/// </summary>
internal sealed class ScenarioHash
{
    private const ulong Prime = 0x100000001B3;

    private ulong state = 0xCBF29CE484222325;

    /// <param name="root">With the overrides in place.</param>
    public static string Of(Node root, IReadOnlyList<DataColumn> columns)
    {
        var hash = new ScenarioHash();
        hash.Add(root);
        foreach (var column in columns)
        {
            hash.Add(column.Values.Length);
            hash.Add((long)column.Kind);
            Array.ForEach(column.Values, value => hash.Add(BitConverter.DoubleToInt64Bits(value)));
        }

        return hash.state.ToString("x16", CultureInfo.InvariantCulture);
    }

    // Each part starts with its kind and its length, so that no two trees give the same bytes.
    private void Add(Node node)
    {
        switch (node)
        {
            case ScalarNode scalar:
                Add(3L * scalar.Text.Length);
                Add(System.Text.Encoding.UTF8.GetBytes(scalar.Text));
                break;
            case ListNode list:
                Add((3L * list.Items.Count) + 1);
                foreach (var item in list.Items)
                {
                    Add(item);
                }

                break;
            case MapNode map:
                Add((3L * map.Entries.Count) + 2);
                foreach (var entry in map.Entries)
                {
                    Add(entry.Key);
                    Add(entry.Value);
                }

                break;
            case RevisedValue revised:
                Add(-revised.Revisions.Count);
                Add(revised.Original);
                foreach (var revision in revised.Revisions)
                {
                    Add(revision.Index ?? -1);
                    Add(revision.Value);
                }

                break;
        }
    }

    private void Add(long number)
    {
        for (var shift = 0; shift < 64; shift += 8)
        {
            state = (state ^ (byte)(number >> shift)) * Prime;
        }
    }

    private void Add(ReadOnlySpan<byte> bytes)
    {
        foreach (var octet in bytes)
        {
            state = (state ^ octet) * Prime;
        }
    }
}

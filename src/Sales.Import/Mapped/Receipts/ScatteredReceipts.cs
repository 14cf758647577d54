using System.Buffers;
using System.IO.Hashing;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Mapped.Receipts;

/// <summary>
/// Makes <c>fill_down</c> follow the receipt where a file has been sorted, so that a line no longer stands under its receipt's first.
/// A line takes its blanks from the fullest line with the same receipt number. If the lines with a number contradict each other,
/// the till has used the number again, and they are filled from above as usual.
/// </summary>
/// <param name="fields">The fields that are filled.</param>
/// <param name="receiptField">The receipt's field.</param>
internal sealed class ScatteredReceipts(int[] fields, int receiptField) : IDisposable
{
    // No UTF-8 text holds this byte.
    private const byte Separator = 0xFF;

    private readonly ScratchFile _values = new();
    private readonly SortedSpool<Loan> _loans = new();

    /// <summary>Reads the whole file, and finds the lines that take values from another.</summary>
    public void Survey(RecordReader records, CancellationToken cancellationToken)
    {
        using var lines = new SortedSpool<Entry>();
        NoteLines(records, lines, cancellationToken);

        List<Entry> receipt = [];
        foreach (Entry line in lines.Read())
        {
            if (receipt.Count > 0 && receipt[0].Receipt != line.Receipt)
            {
                Lend(receipt);
                receipt.Clear();
            }

            // One line past the limit shows that this is no single receipt.
            if (receipt.Count <= Receipt.MostLines)
            {
                receipt.Add(line);
            }
        }

        Lend(receipt);
    }

    /// <summary>Starts a pass over the file. The survey must be over before the first line is read.</summary>
    public LentValues NewPass()
    {
        var loans = new PositionCursor<Loan>(_loans.Read());
        return position => loans.TryFind(position, out Loan loan) ? Split(loan.Values) : null;
    }

    public void Dispose()
    {
        _values.Dispose();
        _loans.Dispose();
    }

    private static bool AgreesWith(byte[][] own, byte[][] lent) =>
        own.Zip(lent).All(pair => pair.First is [] || pair.First.SequenceEqual(pair.Second));

    private void NoteLines(RecordReader records, SortedSpool<Entry> lines, CancellationToken cancellationToken)
    {
        var values = new ArrayBufferWriter<byte>();
        for (long position = 1; records.Read(); position++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (records.Defect is null && !records[receiptField].IsEmpty)
            {
                int filled = Join(records, values);
                var extent = new Extent(_values.Length, values.WrittenCount);
                _values.Append(values.WrittenSpan);
                lines.Add(new(XxHash128.HashToUInt128(records[receiptField]), position, filled, extent));
            }
        }
    }

    /// <summary>Writes a record's values one after another, and counts those that are filled in, other than its receipt's number.</summary>
    private int Join(RecordReader record, ArrayBufferWriter<byte> values)
    {
        int filled = 0;
        values.ResetWrittenCount();
        foreach (int field in fields)
        {
            values.Write(record[field]);
            values.Write([Separator]);
            if (field != receiptField && !record[field].IsEmpty)
            {
                filled++;
            }
        }

        return filled;
    }

    private byte[][] Split(Extent extent)
    {
        byte[] joined = new byte[extent.Length];
        _values.Read(extent.Offset, joined);
        List<byte[]> values = [];
        foreach (Range value in joined.AsSpan().Split(Separator))
        {
            values.Add(joined[value]);
        }

        return [.. values];
    }

    private void Lend(List<Entry> lines)
    {
        if (lines.Count is < 2 or > Receipt.MostLines)
        {
            return;
        }

        Entry fullest = lines.MaxBy(line => line.Filled);
        bool standTogether = fullest == lines[0] && lines[^1].Position - fullest.Position == lines.Count - 1;
        if (standTogether || fullest.Filled == 0)
        {
            return;
        }

        byte[][] lent = Split(fullest.Values);
        if (lines.TrueForAll(line => AgreesWith(Split(line.Values), lent)))
        {
            lines.ForEach(line => _loans.Add(new(line.Position, fullest.Values)));
        }
    }

    private readonly record struct Extent(long Offset, int Length);

    private readonly record struct Entry(UInt128 Receipt, long Position, int Filled, Extent Values) : IComparable<Entry>
    {
        public int CompareTo(Entry other) => (Receipt, Position).CompareTo((other.Receipt, other.Position));
    }

    private readonly record struct Loan(long Position, Extent Values) : IComparable<Loan>, IPositioned
    {
        public int CompareTo(Loan other) => Position.CompareTo(other.Position);
    }
}

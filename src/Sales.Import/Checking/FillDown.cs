using System.Buffers;
using Sales.Import.Reading;

namespace Sales.Import.Checking;

/// <summary>The values that the record at a position takes from another line of its receipt, one for each field, or null.</summary>
internal delegate byte[][]? LentValues(long position);

/// <summary>
/// Carries values down to the lines that leave them blank. A new receipt that gives any of its own
/// inherits none, so that an order with no location is not put in the last one's.
/// </summary>
/// <param name="fields">The fields that are carried.</param>
/// <param name="receipt">The receipt's field, or -1.</param>
internal sealed class FillDown(int[] fields, int receipt)
{
    private readonly Dictionary<int, ArrayBufferWriter<byte>> _carried =
        fields.ToDictionary(field => field, _ => new ArrayBufferWriter<byte>());
    private readonly ArrayBufferWriter<byte> _receipt = new();

    /// <summary>Where it is set, it takes the place of the lines above.</summary>
    public LentValues? Lent { get; set; }

    public ReadOnlySpan<byte> this[int field] => _carried.TryGetValue(field, out ArrayBufferWriter<byte>? value) ? value.WrittenSpan : [];

    public bool Covers(int field) => _carried.ContainsKey(field);

    public void Take(RecordReader record, long position)
    {
        bool isNewReceipt = receipt >= 0 && !record[receipt].IsEmpty && !record[receipt].SequenceEqual(_receipt.WrittenSpan);
        bool givesAny = false;
        foreach (int field in fields)
        {
            givesAny |= field != receipt && !record[field].IsEmpty;
        }

        foreach ((int field, ArrayBufferWriter<byte> carried) in _carried)
        {
            if (!record[field].IsEmpty || (isNewReceipt && givesAny))
            {
                Set(carried, record[field]);
            }
        }

        if (isNewReceipt)
        {
            Set(_receipt, record[receipt]);
        }

        if (Lent?.Invoke(position) is { } lent)
        {
            for (int place = 0; place < fields.Length; place++)
            {
                Set(_carried[fields[place]], lent[place]);
            }
        }
    }

    /// <summary>Drops what is carried, after a line that could not be read and may have started another receipt.</summary>
    public void Forget()
    {
        foreach (ArrayBufferWriter<byte> carried in _carried.Values)
        {
            carried.ResetWrittenCount();
        }
    }

    private static void Set(ArrayBufferWriter<byte> holder, ReadOnlySpan<byte> value)
    {
        holder.ResetWrittenCount();
        holder.Write(value);
    }
}

using System.Buffers;
using Sales.Import.Reading;

namespace Sales.Import.Checking;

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

    public ReadOnlySpan<byte> this[int field] => _carried.TryGetValue(field, out ArrayBufferWriter<byte>? value) ? value.WrittenSpan : [];

    public bool Covers(int field) => _carried.ContainsKey(field);

    public void Take(RecordReader record)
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

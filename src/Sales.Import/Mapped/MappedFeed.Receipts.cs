using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Mapped.Receipts;
using Sales.Import.Reading;

namespace Sales.Import.Mapped;

// The passes over a file that come before its sales are stored. Only a mapping with per_receipt needs them.
internal sealed partial class MappedFeed
{
    private ScatteredReceipts? _scattered;

    public override void Start(CancellationToken cancellationToken)
    {
        if (_receipts is null)
        {
            return;
        }

        FillDown? fillDown = null;
        if (FillDown is not null)
        {
            _scattered = new(_filled, _receiptField);
            using var records = RecordReader.Open(_content, Fields, Settings.Sheet);
            _scattered.Survey(records, cancellationToken);
            fillDown = new(_filled, _receiptField) { Lent = _scattered.NewPass() };
            FillDown.Lent = _scattered.NewPass();
        }

        using var line = new FeedLine(_content, Fields, Settings, fillDown, cancellationToken);
        while (line.Next())
        {
            Note(line, _receipts);
        }

        _receipts.ShareOut(_content.Name, _currency, cancellationToken);
    }

    public override void Dispose()
    {
        _receipts?.Dispose();
        _scattered?.Dispose();
        base.Dispose();
    }

    private void Note(FeedLine line, ReceiptShares receipts)
    {
        bool hasFields = line.IsSound;
        ReceiptAmounts amounts = hasFields ? receipts.ReadAmounts(line) : default;
        LineRole roleIfRejected = line.IsSound ? LineRole.Faulty : LineRole.FaultyAmounts;
        SaleRow sale = default;
        if (hasFields && _filter.ReasonToSkip(line) is { } reason)
        {
            LineRole role = line.IsSound ? LineRole.LeftOut : roleIfRejected;
            ReadTime(line, ref sale);
            LineValue value = _amounts.Peek(line);
            string? store = ReadStore(line);
            receipts.Note(line, new() { Role = role, Value = value, Amounts = amounts }, sale, store, reason);
        }
        else
        {
            string? store = ReadAsWritten(line, ref sale);
            LineValue value = _tax.Read(line, sale);
            LineRole role = line.IsSound ? LineRole.Sale : roleIfRejected;
            receipts.Note(line, new() { Role = role, Value = value, Amounts = amounts }, sale, store, sale.Sku);
        }
    }
}

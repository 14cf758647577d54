using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Mapped.Receipts;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Any till's export, as a mapping describes it.</summary>
internal sealed partial class MappedFeed : SaleFeed
{
    public const string MendForRule = "Correct the line, or change the rule";

    private readonly Mapping _mapping;
    private readonly LoadOptions _options;
    private readonly MappedStores _stores;
    private readonly FeedContent _content;
    private readonly FileHeader _header;
    private readonly MappedProducts _products;
    private readonly MappedAmounts _amounts;
    private readonly MappedTax _tax;
    private readonly MappedTimes _times;
    private readonly MappedAttributes _attributes;
    private readonly LineFilter _filter;
    private readonly IncludedTaxEvidence _includedTax = new();
    private readonly ReceiptShares? _receipts;
    private readonly Choice _store;
    private readonly Choice _storeName;
    private readonly Choice _postcode;
    private readonly Choice _staff;
    private readonly Choice _receipt;
    private readonly Choice _id;
    private readonly Choice _currencyColumn;
    private readonly EquationCheck[] _equations;
    private readonly int[] _required;
    private readonly int[] _filled;
    private readonly int _receiptField;

    // A mapping that picks its lines by store does not speak for the stores that it skips.
    private readonly bool _leavesOutStores;
    private string? _currency;

    public MappedFeed(Mapping mapping, LoadOptions options, MappedStores stores, FeedContent content, ProductSpellings? spellings = null)
    {
        _mapping = mapping;
        _options = options;
        _stores = stores;
        _content = content;
        _currency = mapping.Currency;
        _header = new(mapping, content);

        MappingColumns columns = mapping.Columns;
        var fields = new MappedFields(_header);
        _products = new(mapping, fields, spellings ?? ProductSpellings.None());
        _amounts = new(mapping, fields);
        _tax = new(mapping, fields);
        _times = new(mapping, options, fields);
        _store = fields.Choose(columns.Store is [] ? columns.StoreName : columns.Store);
        _storeName = fields.Choose(columns.StoreName);
        _postcode = fields.Choose(columns.Postcode);
        _staff = fields.Choose(columns.Staff);
        _receipt = fields.Choose(columns.Receipt);
        _id = fields.Choose(columns.Id);
        _currencyColumn = fields.Choose(columns.Currency);
        _receipts = MappedColumns.OfReceipt(mapping) is [] ? null : new(mapping, fields);
        _attributes = new(mapping, fields);
        _filter = new(mapping, fields);
        _equations = [.. mapping.Rules.Equations.Select(equation => new EquationCheck(equation, fields))];
        _required = [.. mapping.Rules.RequiredFields.Select(column => fields.Add(column))];
        _filled = [.. mapping.FillDown.Select(column => fields.Add(column)).Distinct()];
        _receiptField = columns.Receipt is [var receipt, ..] ? fields.Add(receipt) : -1;

        _leavesOutStores = PicksLinesByStore(mapping);
        fields.HoldForEachRow([.. columns.UnitPrice, .. columns.UnitCost, .. columns.DiscountPercent, .. columns.TaxPercent]);
        fields.HoldForEachRow(MappedColumns.OfReceipt(mapping));
        FillDown = _filled is [] ? null : new(_filled, _receiptField);
        Fields = fields.All;
        Settings = new(
            options.DecimalMark ?? mapping.DecimalMark, options.DateOrder ?? mapping.DateOrder, HasDefaults: false, mapping.Sheet);
    }

    public override string Source => _mapping.Source;

    public override IReadOnlyList<Field> Fields { get; }

    public override Notation.Settings Settings { get; }

    public override string? Currency => _currency;

    public override DateOnly? Date => _options.Date;

    public override FillDown? FillDown { get; }

    public override bool HasIdsByStore => true;

    /// <summary>The store of a line that names none, or null if each line must.</summary>
    private string? DefaultStore => _mapping.Store ?? (_store.IsMapped ? null : Source);

    public override int IdField(FeedLine line) => _id.On(line);

    public override string StoreName(int id) => _stores.NameOf(id);

    public override bool Skips(FeedLine line)
    {
        if (_filter.ReasonToSkip(line) is not { } reason)
        {
            return false;
        }

        line.Counts.Takings.LeaveOut(reason, _amounts.Peek(line).SoldFor);
        return true;
    }

    public override DateOnly? DateOfSkipped(FeedLine line) => _leavesOutStores ? null : _times.Read(line)?.BusinessDate;

    public override int? StoreOf(FeedLine line)
    {
        int field = _store.On(line);
        string? store = line.Text(field) ?? DefaultStore;
        return store is null ? null : _stores.IdOf(store, line.Text(_storeName.On(line)));
    }

    public override void Read(FeedLine line, ref SaleRow sale)
    {
        string? store = ReadAsWritten(line, ref sale);
        foreach (EquationCheck equation in _equations)
        {
            equation.Check(line);
        }

        if (_receipts is not null)
        {
            LineValue written = _tax.Read(line, sale);

            // The first pass has shared these amounts out. They are read again so that a fault in them rejects the line.
            _receipts.ReadAmounts(line);
            LineValue shared = _receipts.ValueOf(line) ?? written.Net(_mapping.PricesIncludeTax);
            shared.CopyTo(ref sale);
        }
        else if (_tax.IsMapped)
        {
            LineValue written = _tax.Read(line, sale);
            _includedTax.Add(written);
            written.Net(_mapping.PricesIncludeTax).CopyTo(ref sale);
        }

        if (store is not null && line.IsSound)
        {
            sale.StoreId = _stores.IdOf(store, line.Text(_storeName.On(line)));
        }
    }

    public override void Accept(FeedLine line, in SaleRow sale, Batch batch)
    {
        if (_stores.WantsDetails(sale.StoreId, sale.BusinessDate))
        {
            string? name = line.Text(_storeName.On(line));
            string? postcode = line.Text(_postcode.On(line));
            batch.Stores.AddRange(_stores.Describe(sale.StoreId, sale.BusinessDate, name, postcode));
        }

        _products.List(line, sale, batch);
        _receipts?.Accept(line);
    }

    public override bool TryMakeReturn(FeedLine line, in SaleRow sale, ref SaleRow returned) =>
        _receipts is not null && _receipts.TryMakeReturn(line, sale, ref returned);

    public override void Finish(LineCounts counts)
    {
        foreach (string warning in new MissingColumns(_mapping, _header).Warnings())
        {
            counts.WarnThatFile(warning);
        }

        // A pull brings a day at a time, and most days lack some value.
        if (!_options.IsWholeDay && counts.Read > 0)
        {
            foreach (string warning in _filter.Unmatched())
            {
                counts.WarnOfFile(warning);
            }
        }

        if (!_mapping.PricesIncludeTax && _includedTax.IsConvincing)
        {
            counts.WarnThatFile(
                $"has prices that seem to include their tax, so it is still in the takings. If they do, give {Setting.PricesIncludeTax}.");
        }
    }

    private static bool PicksLinesByStore(Mapping mapping)
    {
        IEnumerable<string> tested = mapping.SkipWhen.Keys.Concat(mapping.KeepWhen.Keys).Select(Names.OfColumn);
        IEnumerable<string> ofStores = mapping.Columns.Store.Concat(mapping.Columns.StoreName).Select(Names.OfColumn);
        return tested.Intersect(ofStores).Any();
    }

    /// <summary>Reads all of a line but its tax and its share of its receipt, and gives its store's code.</summary>
    private string? ReadAsWritten(FeedLine line, ref SaleRow sale)
    {
        foreach (int field in _required)
        {
            line.Require(field);
        }

        _products.Read(line, ref sale);
        _amounts.Read(line, ref sale);
        ReadTime(line, ref sale);
        sale.StaffId = line.Code(_staff.On(line)) ?? "";
        sale.Receipt = line.CodeWithAllDigits(_receipt.On(line));
        sale.ExternalId = line.Id(_id.On(line));
        sale.Attributes = _attributes.Read(line);
        ReadCurrency(line);
        return ReadStore(line);
    }

    private void ReadTime(FeedLine line, ref SaleRow sale)
    {
        if (_times.Read(line) is { } time)
        {
            SetTime(ref sale, time);
        }
    }

    private string? ReadStore(FeedLine line)
    {
        int field = _store.On(line);
        string? store = line.Code(field) ?? DefaultStore;
        if (store is null)
        {
            line.Require(field);
        }

        return store;
    }

    private void ReadCurrency(FeedLine line)
    {
        int field = _currencyColumn.On(line);
        if (line.Text(field)?.ToUpperInvariant() is not { } currency)
        {
            return;
        }

        if (!MappingChecks.IsCurrencyCode(currency))
        {
            line.Reject(field, "is not a currency's code", "Give three letters, as in GBP");
            return;
        }

        _currency ??= currency;
        if (currency != _currency)
        {
            line.Reject(field, $"is not the feed's currency, {_currency}", "Load each currency into a database of its own");
        }
    }
}

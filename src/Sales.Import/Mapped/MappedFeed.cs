using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Any till's export, as a mapping describes it.</summary>
internal sealed class MappedFeed : SaleFeed
{
    public const string MendForRule = "Correct the line, or change the rule";

    private readonly Mapping _mapping;
    private readonly MappedStores _stores;
    private readonly MappedAmounts _amounts;
    private readonly MappedTimes _times;
    private readonly Choice _sku, _name, _category, _store, _storeName, _postcode, _staff, _receipt, _id, _currencyColumn;
    private readonly SkipRule[] _skips;
    private readonly int[] _required;
    private readonly HashSet<(DateOnly, string)> _products = [];
    private string? _currency;

    public MappedFeed(Mapping mapping, LoadOptions options, MappedStores stores)
    {
        (_mapping, _stores, _currency, Date) = (mapping, stores, mapping.Currency, options.Date);
        MappingColumns columns = mapping.Columns;
        var fields = new MappedFields(mapping);
        _sku = fields.Choose(columns.Sku is [] ? columns.Name : columns.Sku, FieldKind.Product);
        _amounts = new(mapping, fields);
        _times = new(mapping, options, fields);
        (_name, _category) = (fields.Choose(columns.Name, FieldKind.Product), fields.Choose(columns.Category));
        _store = fields.Choose(columns.Store is [] ? columns.StoreName : columns.Store);
        _storeName = fields.Choose(columns.StoreName);
        (_postcode, _staff, _receipt) = (fields.Choose(columns.Postcode), fields.Choose(columns.Staff), fields.Choose(columns.Receipt));
        (_id, _currencyColumn) = (fields.Choose(columns.Id), fields.Choose(columns.Currency));
        _skips = [.. mapping.SkipWhen.Select(skip => new SkipRule(fields.Add(skip.Key), skip.Value))];
        _required = [.. mapping.Rules.RequiredFields.Select(column => fields.Add(column))];
        int[] filled = [.. mapping.FillDown.Select(column => fields.Add(column)).Distinct()];
        FillDown = filled is [] ? null : new(filled, columns.Receipt is [var receipt, ..] ? fields.Add(receipt) : -1);
        Fields = fields.All;
        Settings = new(
            options.DecimalMark ?? mapping.DecimalMark, options.DateOrder ?? mapping.DateOrder, HasDefaults: false, mapping.Sheet);
    }

    public override string Source => _mapping.Source;

    public override IReadOnlyList<Field> Fields { get; }

    public override Notation.Settings Settings { get; }

    public override string? Currency => _currency;

    public override DateOnly? Date { get; }

    public override FillDown? FillDown { get; }

    public override bool HasIdsByStore => true;

    public override int IdField(FeedLine line) => _id.On(line);

    public override string StoreName(int id) => _stores.NameOf(id);

    public override bool Skips(FeedLine line)
    {
        foreach (SkipRule rule in _skips)
        {
            if (rule.Matches(line))
            {
                return true;
            }
        }

        return false;
    }

    public override void Read(FeedLine line, ref SaleRow sale)
    {
        foreach (int field in _required)
        {
            line.Require(field);
        }

        ReadProduct(line, ref sale);
        _amounts.Read(line, ref sale);
        if (_times.Read(line) is { } time)
        {
            SetTime(ref sale, time);
        }

        sale.StaffId = line.Code(_staff.On(line)) ?? "";
        sale.Receipt = CodeOf(line, _receipt);
        sale.ExternalId = ReadId(line);
        ReadCurrency(line);
        int storeField = _store.On(line);
        string? store = line.Code(storeField) ?? _mapping.Store ?? (_store.IsMapped ? null : Source);
        if (store is null)
        {
            line.Require(storeField);
        }
        else if (line.IsSound)
        {
            sale.StoreId = _stores.IdOf(store, line.Text(_storeName.On(line)));
        }
    }

    public override void Accept(FeedLine line, in SaleRow sale, Batch batch)
    {
        if (_stores.WantsDetails(sale.StoreId, sale.BusinessDate))
        {
            (string? name, string? postcode) = (line.Text(_storeName.On(line)), line.Text(_postcode.On(line)));
            batch.Stores.AddRange(_stores.Describe(sale.StoreId, sale.BusinessDate, name, postcode));
        }

        if (_products.Add((sale.BusinessDate, sale.Sku)))
        {
            if (_times.HasDateColumn && TotalsRows.IsLabel(sale.Sku))
            {
                line.Warn(_sku.On(line), "has a date, so it was stored as a sale. If it is a row of totals, add it to skip_when.");
            }

            batch.Products.Add(new()
            {
                Date = sale.BusinessDate,
                Sku = sale.Sku,
                Price = MappedAmounts.Each(sale.ListValue, sale.Quantity),
                Cost = sale.Cost is { } cost ? MappedAmounts.Each(cost, sale.Quantity) : null,
                Name = line.Text(_name.On(line)),
                Category = line.Text(_category.On(line)),
                IsInferred = true,
            });
        }
    }

    private static string? CodeOf(FeedLine line, Choice choice)
    {
        int field = choice.On(line);
        if (LongCodes.HasLostDigits(line[field]))
        {
            line.Warn(field, "looks like a long code whose digits a spreadsheet has dropped, so different ones may now be alike.");
        }

        return line.Code(field);
    }

    private void ReadProduct(FeedLine line, ref SaleRow sale)
    {
        if (!line.Require(_sku.On(line)) || CodeOf(line, _sku) is not { } sku)
        {
            return;
        }

        sale.Sku = sku;
        if (_mapping.Rules.ProductPrefix is { } prefix && !Starts(sku, prefix) && !Starts(line.Text(_name.On(line)), prefix))
        {
            line.Reject(_sku.On(line), $"does not start with the product_prefix {Wording.Quote(prefix)}", MendForRule);
        }

        static bool Starts(string? text, string prefix) => text is not null && text.StartsWith(prefix, StringComparison.Ordinal);
    }

    private string? ReadId(FeedLine line)
    {
        int field = _id.On(line);
        if (LongCodes.HasLostDigits(line[field]))
        {
            line.Reject(field, "is an id whose digits a spreadsheet has dropped", "Export the file again, or take id out of the mapping");
        }

        return NullWords.Match(line[field]) ? null : line.Code(field);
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
        }
        else if ((_currency ??= currency) != currency)
        {
            line.Reject(field, $"is not the feed's currency, {_currency}", "Load each currency into a database of its own");
        }
    }
}

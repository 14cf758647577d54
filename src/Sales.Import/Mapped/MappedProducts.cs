using System.Runtime.InteropServices;
using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>Reads what a mapped line sold: the product's code, name and category.</summary>
internal sealed class MappedProducts(Mapping mapping, MappedFields fields, ProductSpellings spellings)
{
    private const int MostJoinedNames = 100_000;
    private const int DaysInBlock = 64;

    private readonly Choice _sku = fields.Choose(mapping.Columns.Sku is [] ? mapping.Columns.Name : mapping.Columns.Sku, FieldKind.Product);
    private readonly Choice _name = fields.Choose(mapping.Columns.Name, FieldKind.Product);
    private readonly Choice _variant = fields.Choose(mapping.Columns.Variant);
    private readonly Choice _category = fields.Choose(mapping.Columns.Category);
    private readonly Dictionary<(string Name, string Variant), string> _joinedNames = [];

    // Each day of a block is one bit, as a long export has nearly as many days of products as it has lines.
    private readonly Dictionary<(int Block, string Sku), ulong> _listedDays = [];

    public void Read(FeedLine line, ref SaleRow sale)
    {
        int skuField = _sku.On(line);
        if (mapping.Product is { } unnamed && line[skuField].IsEmpty)
        {
            sale.Sku = unnamed;
            sale.Name = spellings.Names.Of(line.Text(_name.On(line))) ?? unnamed;
            sale.Category = spellings.Categories.Of(line.Text(_category.On(line)));
            return;
        }

        if (!line.Require(skuField))
        {
            return;
        }

        int nameField = _name.On(line);
        sale.Name = line.Text(nameField);
        sale.Category = spellings.Categories.Of(line.Text(_category.On(line)));
        if (_variant.IsMapped && line.Text(_variant.On(line)) is { } variant)
        {
            sale.Name = Joined(sale.Name ?? line.Text(skuField)!, variant);
        }

        bool nameStandsIn = skuField == nameField && !LongCodes.HasLostDigits(line[skuField]);
        string? sku = nameStandsIn ? AsCode(line, sale.Name!) : line.CodeWithAllDigits(skuField);
        if (sku is null)
        {
            return;
        }

        bool isName = nameStandsIn || (!_name.IsMapped && ProductSpellings.IsName(sku));
        sale.Sku = isName ? spellings.NamesAsSkus.Of(sku)! : sku;
        if (mapping.Rules.ProductPrefix is { } prefix && !Starts(sku, prefix) && !Starts(sale.Name, prefix))
        {
            line.Reject(skuField, $"does not start with the product_prefix {Wording.Quote(prefix)}", MappedFeed.MendForRule);
        }

        sale.Name = spellings.Names.Of(sale.Name);
    }

    /// <summary>Adds an accepted sale's product to a batch, if this is its first line of the day.</summary>
    public void List(FeedLine line, in SaleRow sale, Batch batch)
    {
        if (!MarkAsListed(sale.BusinessDate, sale.Sku))
        {
            return;
        }

        if (mapping.Columns.Date.Count > 0 && TotalsRows.IsLabel(sale.Sku))
        {
            line.Warn(_sku.On(line), "has a date, so it was stored as a sale. If it is a row of totals, add it to skip_when.");
        }

        batch.Products.Add(new()
        {
            Date = sale.BusinessDate,
            Sku = sale.Sku,
            Price = MappedAmounts.Each(sale.ListValue, sale.Quantity),
            Cost = sale.Cost is { } cost ? MappedAmounts.Each(cost, sale.Quantity) : null,
            Name = sale.Name,
            Category = sale.Category,
            IsInferred = true,
        });
    }

    private static bool Starts(string? text, string prefix) => text is not null && text.StartsWith(prefix, StringComparison.Ordinal);

    // Some tills let staff type a note of any length as the item.
    private static string AsCode(FeedLine line, string name)
    {
        if (name.Length <= Limits.CodeLength)
        {
            return name;
        }

        line.Repair("long name cut short to stand in for a SKU");
        bool splitsCharacter = char.IsHighSurrogate(name[Limits.CodeLength - 1]);
        return name[..(splitsCharacter ? Limits.CodeLength - 1 : Limits.CodeLength)];
    }

    private bool MarkAsListed(DateOnly date, string sku)
    {
        ref ulong days = ref CollectionsMarshal.GetValueRefOrAddDefault(_listedDays, (date.DayNumber / DaysInBlock, sku), out _);
        ulong day = 1UL << (date.DayNumber % DaysInBlock);
        bool isNew = (days & day) == 0;
        days |= day;
        return isNew;
    }

    private string Joined(string name, string variant)
    {
        if (_joinedNames.TryGetValue((name, variant), out string? known))
        {
            return known;
        }

        if (_joinedNames.Count == MostJoinedNames)
        {
            _joinedNames.Clear();
        }

        string joined = $"{name} - {variant}";
        _joinedNames.Add((name, variant), joined);
        return joined;
    }
}

using System.Collections.ObjectModel;
using Sales.Import.Mapped;

namespace Sales.Import;

/// <summary>How to read a till's export: which columns hold what. Build one here, or read the same from YAML. Immutable.</summary>
public sealed record Mapping
{
    /// <summary>The value of <see cref="TimeZone"/> that takes each time's own offset as the shop's clock.</summary>
    public const string OffsetAsWritten = "offset";

    /// <summary>Square's "Item Details" export.</summary>
    public static Mapping Square => Load("square");

    /// <summary>Toast's "Item Selection Details" export.</summary>
    public static Mapping Toast => Load("toast");

    /// <summary>Shopify's orders export.</summary>
    public static Mapping Shopify => Load("shopify");

    /// <summary>Loyverse's "Receipts by item" export.</summary>
    public static Mapping Loyverse => Load("loyverse");

    /// <summary>Etsy's "Order Items" download.</summary>
    public static Mapping Etsy => Load("etsy");

    /// <summary>Lightspeed Retail's "Lines" report.</summary>
    public static Mapping Lightspeed => Load("lightspeed");

    /// <summary>The feed's name. Loads under one name are checked against each other, and share their stores.</summary>
    public required string Source { get; init; }

    /// <summary>Which columns hold what.</summary>
    public required MappingColumns Columns { get; init; }

    /// <summary>Which columns hold amounts of a whole receipt. They need <see cref="MappingColumns.Receipt"/>.</summary>
    public ReceiptColumns PerReceipt { get; init; } = new();

    /// <summary>Further columns to keep with each sale, by a name of your own. A line uses the first that is not blank.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Attributes { get; init; } = NoLists;

    /// <summary>Whether the mapped amounts include the tax, which is then taken out of them. The default is false.</summary>
    public bool PricesIncludeTax { get; init; }

    /// <summary>The currency's ISO code, such as GBP.</summary>
    public string? Currency { get; init; }

    /// <summary>The zone of the business dates and of times with no offset. The default is Europe/London.</summary>
    public string? TimeZone { get; init; }

    /// <summary>When the business date changes. The default is midnight. Hours stay those on the clock.</summary>
    public TimeOnly? DayStarts { get; init; }

    /// <summary>The order of dates such as 05/03/2024. By default the whole file must leave no doubt of it.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>A point or a comma. By default the whole file must leave no doubt of it.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The worksheet. The default is the first that has the columns.</summary>
    public string? Sheet { get; init; }

    /// <summary>The name or number of a code page that cannot be told from the bytes, such as <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The path to the records in a file of nested JSON.</summary>
    public string? Records { get; init; }

    /// <summary>The path from a record to its lines. A column that starts with <c>order.</c> is then the record's.</summary>
    public string? Lines { get; init; }

    /// <summary>The path from a record to its returned lines.</summary>
    public string? Returns { get; init; }

    /// <summary>The path of what a record without lines paid back. The object that holds it is read as one returned line.</summary>
    public string? AmountRefund { get; init; }

    /// <summary>Whether nested JSON leaves out a list that is empty, so that a record may lack its <see cref="Lines"/>.</summary>
    public bool OmitsEmpty { get; init; }

    /// <summary>Whether the amounts in nested JSON are in pence, cents or the like.</summary>
    public bool MinorUnits { get; init; }

    /// <summary>The decimal places that minor units stand for. The default is the currency's, or 2.</summary>
    public int? MinorDigits { get; init; }

    /// <summary>The store's name where no column gives one. With no store column at all, the default is <see cref="Source"/>.</summary>
    public string? Store { get; init; }

    /// <summary>The product where no column gives one, as in an export of whole receipts. Without it, such a line is rejected.</summary>
    public string? Product { get; init; }

    /// <summary>The values, by column, that make a line no sale. Empty text matches a blank, and <c>*</c> anything else.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> SkipWhen { get; init; } = NoLists;

    /// <summary>The values, by column, of which a line must have one in each column to be a sale.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> KeepWhen { get; init; } = NoLists;

    /// <summary>The values, by column, that make a line a return, whatever its signs.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> ReturnWhen { get; init; } = NoLists;

    /// <summary>Kinds of line that are no sales, such as tips. Unlike <see cref="SkipWhen"/>, a file need not have any.</summary>
    public IReadOnlyList<LeaveOutRule> LeaveOut { get; init; } = [];

    /// <summary>The names that a column has in other editions of the export, by the name that this mapping uses for it.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> AlsoCalled { get; init; } = NoLists;

    /// <summary>The columns that continuation lines leave blank.</summary>
    public IReadOnlyList<string> FillDown { get; init; } = [];

    /// <summary>The columns that a file may lack.</summary>
    public IReadOnlyList<string> OptionalColumns { get; init; } = [];

    /// <summary>What a line must keep to.</summary>
    public MappingRules Rules { get; init; } = new();

    private static ReadOnlyDictionary<string, IReadOnlyList<string>> NoLists => ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>Reads a mapping file, or gives a built-in mapping by its name, such as <c>square</c>.</summary>
    /// <exception cref="SalesImportException">There is no such mapping, or it is faulty.</exception>
    public static Mapping Load(string pathOrName)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(pathOrName);
        return Parse(MappingText.Read(pathOrName), Path.GetFileName(pathOrName));
    }

    /// <summary>Reads a mapping from YAML. An unknown key is an error.</summary>
    /// <param name="yaml">The mapping.</param>
    /// <param name="name">What messages call it.</param>
    /// <exception cref="SalesImportException">It is faulty.</exception>
    public static Mapping Parse(string yaml, string name = "mapping")
    {
        ArgumentNullException.ThrowIfNull(yaml);
        return MappingYaml.Read(YamlSection.Parse(yaml, name)).Checked(name);
    }

    /// <summary>Writes the YAML of the mapping that a file would be loaded with. See <see cref="FileReading.SuggestAsync"/>.</summary>
    /// <exception cref="SalesImportException">The file cannot be read, or no column could be its takings.</exception>
    public static Task<string> SuggestAsync(FeedFile file, string? sheet = null, CancellationToken cancellationToken = default) =>
        FileReading.SuggestAsync(file, new() { Sheet = sheet }, cancellationToken);
}

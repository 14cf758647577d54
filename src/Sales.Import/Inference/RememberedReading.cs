using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Sales.Import.Mapped;
using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>How a file was read, as its import keeps it: the mapping's YAML, followed by two comments.</summary>
/// <param name="Mapping">The mapping.</param>
/// <param name="Layout">The names of all the file's columns.</param>
/// <param name="Answers">The answers to the questions that the file raised.</param>
internal sealed record RememberedReading(Mapping Mapping, IReadOnlyList<string> Layout, IReadOnlyList<string> Answers)
{
    private const string LayoutComment = "# layout: ";
    private const string AnswersComment = "# answers: ";

    // The share of its columns that a layout keeps, where some were only added or removed, and where some were renamed too.
    private const double LeastShareOfSubset = 0.66;
    private const double LeastShareOfOverlap = 0.85;

    /// <summary>A source's name that any file of a layout gets, whatever it is called and whichever database it goes into.</summary>
    public static string SourceOf(IEnumerable<string> layout)
    {
        byte[] names = Encoding.UTF8.GetBytes(string.Join('\n', Keys(layout).Order(StringComparer.Ordinal)));
        return $"till-{Convert.ToHexStringLower(XxHash32.Hash(names))[..6]}";
    }

    /// <summary>The latest reading of a layout, or null if it is new.</summary>
    /// <param name="texts">What the imports remember, the latest first.</param>
    /// <param name="layout">The names of a file's columns.</param>
    /// <param name="given">What the caller says of the file.</param>
    /// <exception cref="SalesImportException">The layout has been loaded under several sources or stores, and none is given.</exception>
    public static RememberedReading? Recall(IEnumerable<string> texts, IReadOnlyList<string> layout, InferenceOptions given)
    {
        IEnumerable<RememberedReading> ofLayout = texts.Where(text => IsAlike(ListAfter(LayoutComment, text), layout)).Select(Parse);
        RememberedReading[] alike = [.. ofLayout.Where(memory => memory.CanRead(layout))];
        RememberedReading[] named = Array.FindAll(alike, memory => given.Source is null || memory.Mapping.Source == given.Source);
        RememberedReading[] placed = Array.FindAll(named, memory => given.Store is null || memory.Mapping.Store == given.Store);
        string[] sources = [.. placed.Select(memory => memory.Mapping.Source).Distinct()];
        string[] stores = [.. placed.Select(memory => memory.Mapping.Store).OfType<string>().Distinct()];
        if (sources.Length > 1)
        {
            throw new SalesImportException(
                $"Files like this have been loaded as {Either(sources)}.", $"Say which this is with {Setting.Source}.");
        }

        if (stores.Length > 1)
        {
            throw new SalesImportException(
                $"Files like this have been loaded for {Either(stores)}.", $"Say which this is for with {Setting.Store}.");
        }

        return placed.Concat(named).Concat(alike).FirstOrDefault();
    }

    /// <summary>What a later file inherits: all but the amounts and the rows to leave out, which each file shows for itself.</summary>
    public Mapping Start(IReadOnlyList<string> layout)
    {
        IReadOnlyList<string> Present(IReadOnlyList<string> columns) =>
            [.. columns.Select(column => layout.FirstOrDefault(name => Names.OfColumn(name) == Names.OfColumn(column))).OfType<string>()];

        MappingColumns columns = Mapping.Columns;
        return new()
        {
            Source = Mapping.Source,
            Store = Mapping.Store,
            Product = Mapping.Product,
            Currency = Mapping.Currency,
            TimeZone = Mapping.TimeZone,
            DayStarts = Mapping.DayStarts,
            Attributes = Mapping.Attributes
                .Where(kept => Present(kept.Value).Count > 0)
                .ToDictionary(kept => kept.Key, kept => Present(kept.Value)),
            Columns = new()
            {
                Sku = Present(columns.Sku),
                Name = Present(columns.Name),
                Variant = Present(columns.Variant),
                Category = Present(columns.Category),
                Date = Present(columns.Date),
                Time = Present(columns.Time),
                TimeZone = Present(columns.TimeZone),
                Store = Present(columns.Store),
                StoreName = Present(columns.StoreName),
                Postcode = Present(columns.Postcode),
                Staff = Present(columns.Staff),
                Receipt = Present(columns.Receipt),
            },
        };
    }

    /// <summary>Gives columns whose names say nothing the meanings that the earlier file proved, as a small file cannot.</summary>
    public Sample Explain(Sample sample)
    {
        MappingColumns columns = Mapping.Columns;
        bool isFinal = columns.Total is [var total, ..] && AmountExpression.Parse(total).Length == 1;
        Word ofTax = Mapping.PricesIncludeTax ? Word.WithTax : Word.WithoutTax;
        Word ofTotal = Word.Subtotal | ofTax | (isFinal ? Word.AfterDiscount : Word.None);
        (IReadOnlyList<string> Sums, Word Words)[] roles =
        [
            (columns.Quantity, Word.Quantity),
            (columns.Discount, Word.Discount | Word.Amount),
            (columns.Total, ofTotal),
            (columns.UnitPrice, Word.Unit | Word.Price),
            (columns.DiscountPercent, Word.Discount | Word.Rate),
            (columns.Tax, Word.Tax),
            (columns.TaxPercent, Word.Tax | Word.Rate),
            (Mapping.PerReceipt.Discount, Word.Discount | Word.Receipt | Word.Amount),
            (Mapping.PerReceipt.Tax, Word.Tax | Word.Receipt),
        ];
        Word WordsOf(Column column) =>
            Array.Find(roles, role => role.Sums.Any(sum => AmountExpression.Parse(sum)[0].Column == column.Name)).Words;

        Column Explained(Column column) => column.Words == Word.None ? new(column.Name, WordsOf(column), column.Cells) : column;

        return sample with { Columns = [.. sample.Columns.Select(Explained)] };
    }

    public override string ToString() =>
        $"{MappingWriter.Write(Mapping)}{LayoutComment}{MappingWriter.ListOf(Layout)}\n{AnswersComment}{MappingWriter.ListOf(Answers)}\n";

    private static RememberedReading Parse(string text) =>
        new(Mapping.Parse(text, "The remembered mapping"), ListAfter(LayoutComment, text), ListAfter(AnswersComment, text));

    private static string[] ListAfter(string comment, string text)
    {
        if (Array.Find(text.Split('\n'), line => line.StartsWith(comment, StringComparison.Ordinal)) is not { } found)
        {
            return [];
        }

        using var list = JsonDocument.Parse(found[comment.Length..]);
        return [.. list.RootElement.EnumerateArray().Select(item => item.GetString()!)];
    }

    private static string Either(string[] names) => string.Join(" and ", names.Take(5).Select(Wording.Quote));

    private static HashSet<string> Keys(IEnumerable<string> layout) => [.. layout.Select(Names.OfColumn)];

    // A till adds a column now and then, or an owner deletes one. Only a wide export may also have had some renamed.
    private static bool IsAlike(IReadOnlyList<string> earlier, IReadOnlyList<string> layout)
    {
        HashSet<string> one = Keys(earlier);
        HashSet<string> other = Keys(layout);
        int shared = one.Count(other.Contains);
        bool isWithin = shared == Math.Min(one.Count, other.Count);
        return shared >= Math.Max(one.Count, other.Count) * (isWithin ? LeastShareOfSubset : LeastShareOfOverlap);
    }

    private bool CanRead(IReadOnlyList<string> layout)
    {
        IEnumerable<string> amounts = Mapping.Columns.Total.Count > 0 ? Mapping.Columns.Total : Mapping.Columns.UnitPrice;
        IEnumerable<string> needed = amounts.Take(1).Select(sum => layout.Contains(sum) ? sum : AmountExpression.Parse(sum)[0].Column);
        return Keys(needed.Concat(Mapping.Columns.Date)).IsSubsetOf(Keys(layout));
    }
}

using System.Text;
using Sales.Import;
using Sales.Tests.Reading;
using static System.FormattableString;

namespace Sales.Tests.Settling.Model;

/// <summary>The settings with which an owner loads, some of which may be wrong.</summary>
internal sealed record Settings(bool MapsIds, bool HasWrongStore = false, bool HasWrongZone = false)
{
    private const int HoursWrong = 6;

    public bool IsWrong => HasWrongStore || HasWrongZone;

    public string StoreOf(string shop) => HasWrongStore && shop == Till.Shops[0] ? "Wrong" : shop;

    public DateTime ClockOf(TrueSale sale) => sale.Day.ToDateTime(new(sale.Hour, 0)).AddHours(HasWrongZone ? HoursWrong : 0);

    public Mapping MappingOf(Export export, string source) => new()
    {
        Source = source,
        Store = export.Shop is null ? null : StoreOf(export.Shop),
        TimeZone = HasWrongZone ? $"Etc/GMT-{HoursWrong}" : "UTC",
        Columns = new()
        {
            Sku = ["Item"],
            Total = ["Paid"],
            Date = ["When"],
            Store = export.Shop is null ? ["Shop"] : [],
            Id = MapsIds ? ["Id"] : [],
        },
        SkipWhen = new Dictionary<string, IReadOnlyList<string>> { ["Status"] = ["void"] },
    };
}

/// <summary>A file cut from the till's sales at one moment.</summary>
/// <param name="Number">Tells it from every other export, as the time of exporting would.</param>
/// <param name="Shop">The one shop that it is for, or null if a column names the shop.</param>
/// <param name="Lines">Its sales as they stood then.</param>
/// <param name="HasTimes">Whether it writes the time of day.</param>
internal sealed record Export(int Number, string? Shop, IReadOnlyList<TrueSale> Lines, bool HasTimes)
{
    public IEnumerable<TrueSale> Sound => Lines.Where(line => !line.IsVoid && !line.IsFaulty);

    public IEnumerable<TrueSale> Faulty => Lines.Where(line => !line.IsVoid && line.IsFaulty);

    public FeedFile File => Feed.File(ToString(), Invariant($"export-{Number}.csv"));

    public override string ToString()
    {
        var text = new StringBuilder(Invariant($"Id,Shop,Item,Paid,When,Status,Export {Number}\n"));
        foreach (TrueSale line in Lines)
        {
            bool isFaulty = line.IsFaulty && !line.IsVoid;
            bool hasFaultyDate = isFaulty && line.Key % 3 == 0;
            string paid = Invariant($"{line.Price}{(isFaulty && !hasFaultyDate ? ".oo" : "")}");
            string when = Invariant($"{line.Day:O}{(HasTimes ? $"T{line.Hour:00}:00Z" : "")}{(hasFaultyDate ? "?" : "")}");
            text.Append(Invariant($"{line.Id},{line.Shop},{line.Item},{paid},{when},{(line.IsVoid ? "void" : "paid")},\n"));
        }

        return text.ToString();
    }
}

using System.Collections.Immutable;
using static System.FormattableString;

namespace Sales.Tests.Settling.Model;

/// <summary>A true sale as a load put it in the books, with the imports that vouch for it.</summary>
internal sealed record Entry(int Key, string Store, DateOnly Date, int? Hour, string Item, int Price, string? Id)
{
    public ImmutableHashSet<int> Imports { get; init; } = [];

    /// <summary>The import that displaced it, or null while it counts.</summary>
    public int? DisplacedBy { get; init; }

    public string Content => Invariant($"{Store} {Date:O} {Hour} {Item} {Price}");

    public static Entry Of(TrueSale sale, Export export, Settings settings)
    {
        DateTime clock = settings.ClockOf(sale);
        return new(
            sale.Key,
            settings.StoreOf(sale.Shop),
            DateOnly.FromDateTime(clock),
            export.HasTimes ? clock.Hour : null,
            sale.Item,
            sale.Price,
            settings.MapsIds ? sale.Id : null);
    }
}

/// <summary>What the database should hold. Unlike the product, it knows which true sale each line is, so it never has to guess.</summary>
internal sealed class Books
{
    private readonly Dictionary<int, int> _standIns = [];
    private List<Entry> _entries = [];

    public IEnumerable<Entry> Counted => _entries.Where(entry => entry.DisplacedBy is null);

    public Entry? Find(int key) => Counted.FirstOrDefault(entry => entry.Key == key);

    /// <summary>The line, as the sale just like it that a later export had in its place, if one did.</summary>
    public Entry AsLastStated(Entry line) => line with { Key = _standIns.GetValueOrDefault(line.Key, line.Key) };

    /// <summary>Makes some days of some stores what a whole export says, and takes its sales from wherever else they stood.</summary>
    public void TakeWhole(int import, List<Entry> lines, Predicate<Entry> isCovered, bool replaces)
    {
        List<Entry> stored = [.. Counted.Where(entry => isCovered(entry))];
        foreach ((string store, DateOnly date) in stored.Concat(lines).Select(entry => (entry.Store, entry.Date)).Distinct())
        {
            Entry[] old = [.. InOrder(stored, store, date)];
            Entry[] stated = [.. InOrder(lines, store, date)];
            bool isSame = old.Select(entry => entry.Content).SequenceEqual(stated.Select(entry => entry.Content))
                && (!replaces || old.Select(entry => entry.Id).SequenceEqual(stated.Select(entry => entry.Id)));
            if (isSame)
            {
                Share(import, old, stated);
            }
            else
            {
                Displace(import, old.Contains);
                _entries.AddRange(stated.Select(entry => entry with { Imports = [import] }));
            }
        }

        Displace(import, entry => !isCovered(entry) && lines.Exists(line => line.Key == entry.Key));
    }

    /// <summary>Adds the sales that are not in the books.</summary>
    public void TakePart(int import, IEnumerable<Entry> lines)
    {
        foreach (Entry line in lines)
        {
            if (Find(line.Key) is { } stored)
            {
                Share(import, [stored], [line]);
            }
            else
            {
                _entries.Add(line with { Imports = [import] });
            }
        }
    }

    public void Displace(int import, Predicate<Entry> which) =>
        _entries = _entries.ConvertAll(entry => entry.DisplacedBy is null && which(entry) ? entry with { DisplacedBy = import } : entry);

    public void Undo(int import)
    {
        _entries = _entries.ConvertAll(entry =>
            entry with { Imports = entry.Imports.Remove(import), DisplacedBy = entry.DisplacedBy == import ? null : entry.DisplacedBy });
        _entries.RemoveAll(entry => entry.Imports.IsEmpty);
    }

    private static IEnumerable<Entry> InOrder(List<Entry> entries, string store, DateOnly date) =>
        entries.Where(entry => entry.Store == store && entry.Date == date)
            .OrderBy(entry => entry.Content, StringComparer.Ordinal).ThenBy(entry => entry.Id, StringComparer.Ordinal);

    // A sale may have been voided and another just like it sold, so the stored line takes on the key of the stated one.
    private void Share(int import, Entry[] stored, Entry[] stated)
    {
        int[] places = [.. stored.Select(entry => _entries.IndexOf(entry))];
        foreach ((int place, Entry line) in places.Zip(stated))
        {
            Entry entry = _entries[place];
            if (!Array.Exists(stated, other => other.Key == entry.Key))
            {
                _standIns[entry.Key] = line.Key;
            }

            _entries[place] = entry with { Key = line.Key, Imports = import == 0 ? entry.Imports : entry.Imports.Add(import) };
        }
    }
}

namespace Sales.Import.Catalogues;

/// <summary>Sets a file's entries against those stored.</summary>
internal sealed class CatalogueChanges
{
    public CatalogueChanges(CatalogueFile file, IEnumerable<CatalogueEntry> stored, bool replaces)
    {
        Dictionary<EntryId, CatalogueEntry> unlisted = stored.DistinctBy(EntryId.Of).ToDictionary(EntryId.Of);
        foreach (CatalogueEntry listed in file.Entries)
        {
            if (!unlisted.Remove(EntryId.Of(listed), out CatalogueEntry? old))
            {
                Added++;
                ToSave.Add(listed);
                continue;
            }

            CatalogueEntry entry = replaces ? listed : Merged(old, listed, file.Columns);
            bool isChanged = !SayTheSame(old, entry);
            if (isChanged)
            {
                Changed++;
            }

            if (isChanged || replaces)
            {
                ToSave.Add(entry);
            }
        }

        Removed = replaces ? unlisted.Count : 0;
    }

    public int Added { get; }

    public int Changed { get; }

    public int Removed { get; }

    /// <summary>The entries to write. For a replacement they are the whole catalogue.</summary>
    public List<CatalogueEntry> ToSave { get; } = [];

    public static bool SayTheSame(CatalogueEntry left, CatalogueEntry right) =>
        left.Name == right.Name
        && left.Category == right.Category
        && left.Cost == right.Cost
        && left.Postcode == right.Postcode
        && left.Attributes.Equals(right.Attributes);

    // Costs and suppliers often come in different files, so a file speaks only for the columns that it has.
    private static CatalogueEntry Merged(CatalogueEntry old, CatalogueEntry listed, CatalogueColumns columns)
    {
        var otherAttributes = old.Attributes.Where(attribute => !columns.Attributes.ContainsKey(attribute.Key));
        return new()
        {
            Kind = old.Kind,
            Key = old.Key,
            From = old.From,
            Name = columns.Name < 0 ? old.Name : listed.Name,
            Category = columns.Category < 0 ? old.Category : listed.Category,
            Cost = columns.Cost < 0 ? old.Cost : listed.Cost,
            Postcode = columns.Postcode < 0 ? old.Postcode : listed.Postcode,
            Attributes = AttributeSet.Of(otherAttributes.Concat(listed.Attributes).Select(pair => (pair.Key, (string?)pair.Value))),
        };
    }
}

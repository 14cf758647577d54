using Sales.Data.Providers;
using Sales.Data.Schema;

namespace Sales.Data.Writing;

/// <summary>The table of labels in memory. It turns a sale's texts into ids and back, and numbers texts that are new.</summary>
internal sealed class LabelBook(SalesDbContext db, CancellationToken cancellationToken)
{
    private readonly Dictionary<string, int> _names = [];
    private readonly Dictionary<string, int> _categories = [];
    private readonly Dictionary<AttributeSet, int> _attributes = [];
    private readonly Dictionary<int, object> _byId = [];
    private readonly List<Label> _unsaved = [];
    private int _lastId;

    /// <summary>Reads the labels that have been added since the last call.</summary>
    public async Task CatchUpAsync()
    {
        int after = _lastId;
        IQueryable<Label> added = db.Labels.AsNoTracking().Where(label => label.Id > after);
        foreach (Label label in await added.ToListAsync(cancellationToken).ConfigureAwait(false))
        {
            _lastId = Math.Max(_lastId, label.Id);
            if (label.Kind == LabelKind.Attributes)
            {
                Remember(_attributes, AttributeJson.Read(label.Text), label.Id);
            }
            else
            {
                Remember(label.Kind == LabelKind.Name ? _names : _categories, label.Text, label.Id);
            }
        }
    }

    public bool Knows(LabelIds ids) => !(ids.Name > _lastId || ids.Category > _lastId || ids.Attributes > _lastId);

    /// <summary>A stored sale with its texts in place of its ids.</summary>
    public SaleRow WithTexts(in SaleRow sale) => sale with
    {
        Name = Find<string>(sale.LabelIds.Name),
        Category = Find<string>(sale.LabelIds.Category),
        Attributes = Find<AttributeSet>(sale.LabelIds.Attributes),
        LabelIds = default,
    };

    /// <summary>The ids of a sale's texts. Call <see cref="SaveAsync"/> afterwards, as some may be new.</summary>
    public LabelIds IdsOf(in SaleRow sale) => new(
        string.IsNullOrEmpty(sale.Name) ? null : IdOf(_names, sale.Name, LabelKind.Name),
        string.IsNullOrEmpty(sale.Category) ? null : IdOf(_categories, sale.Category, LabelKind.Category),
        sale.Attributes is { Count: > 0 } attributes ? IdOf(_attributes, attributes, LabelKind.Attributes) : null);

    public async Task SaveAsync()
    {
        await EntityWriter.CopyAsync(db, _unsaved, cancellationToken).ConfigureAwait(false);
        _unsaved.Clear();
    }

    private T? Find<T>(int? id)
        where T : class => id is null ? null : _byId.GetValueOrDefault(id.Value) as T;

    private int IdOf<T>(Dictionary<T, int> ids, T value, LabelKind kind)
        where T : class
    {
        if (ids.TryGetValue(value, out int id))
        {
            return id;
        }

        _lastId++;
        Remember(ids, value, _lastId);
        string text = value as string ?? AttributeJson.Write((AttributeSet)(object)value);
        _unsaved.Add(new() { Id = _lastId, Kind = kind, Text = text });
        return _lastId;
    }

    private void Remember<T>(Dictionary<T, int> ids, T value, int id)
        where T : class
    {
        ids.TryAdd(value, id);
        _byId[id] = value;
    }
}

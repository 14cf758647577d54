using System.Text;
using Sales.Import.Reading;

namespace Sales.Import.Inference;

/// <summary>
/// Takes a sample of some files. Of a large file it takes the first rows, and then those that bring something new: a status
/// not seen before, a product that is no goods, or a value in a column that had none.
/// </summary>
internal sealed class Sampler
{
    private const int MostRows = 10_000;
    private const int MostCells = 600_000;
    private const int MostNewValues = 100;
    private const int MostKinds = 60;
    private const int MostUnnamedNumbers = 100;

    private readonly Field[] _fields;
    private readonly ColumnValues[] _columns;
    private readonly List<int> _fileOfRow = [];
    private bool _isWhole = true;

    private Sampler(IReadOnlyList<string> names)
    {
        _fields = [.. names.Select(name => new Field(name))];
        _columns = [.. names.Select(name => new ColumnValues(name))];
    }

    public static Sample Take(
        IReadOnlyList<FeedContent> files, IReadOnlyList<string> names, string? sheet, CancellationToken cancellationToken)
    {
        var sampler = new Sampler(names);
        int rowsOfEach = Math.Max(1, Math.Min(MostRows, MostCells / names.Count) / files.Count);
        foreach ((int index, FeedContent file) in files.Index())
        {
            using var records = RecordReader.Open(file, sampler._fields, sheet);
            if (!sampler.TakeFirst(rowsOfEach, records, index, cancellationToken))
            {
                sampler._isWhole = false;
                sampler.TakeNovelties(records, index, cancellationToken);
            }
        }

        Column[] columns = Array.ConvertAll(sampler._columns, column => column.ToColumn());

        // Far fewer unnamed numbers than this are searched, and the rest would only slow every step.
        IEnumerable<Column> excess = columns.Where(column => column.Kind == AmountKind.Unknown).Skip(MostUnnamedNumbers);
        return new(files[0].Name, [.. columns.Except(excess)], [.. sampler._fileOfRow], sampler._isWhole);
    }

    private static bool HasNewNonGoods(RecordReader record, (int Field, NonGoodsWatch Watch)[] products)
    {
        foreach ((int field, NonGoodsWatch watch) in products)
        {
            if (watch.Finds(record[field]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether the file ended within so many rows.</summary>
    private bool TakeFirst(int rows, RecordReader records, int file, CancellationToken cancellationToken)
    {
        for (int row = 0; row < rows; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!records.Read())
            {
                return true;
            }

            TakeRow(records, file);
        }

        return false;
    }

    private void TakeNovelties(RecordReader records, int file, CancellationToken cancellationToken)
    {
        List<int> watched = [.. Enumerable.Range(0, _columns.Length).Where(field => _columns[field].IsWorthWatching())];
        (int Field, NonGoodsWatch Watch)[] products =
        [
            .. Enumerable.Range(0, _columns.Length)
                .Where(field => _columns[field].MayNameProducts())
                .Select(field => (field, new NonGoodsWatch())),
        ];
        while (watched.Count + products.Length > 0 && records.Read())
        {
            cancellationToken.ThrowIfCancellationRequested();

            // A broken row is never taken, so its values must not count as seen.
            if (records.Defect is null && (HasNewValue(records, watched) || HasNewNonGoods(records, products)))
            {
                TakeRow(records, file);
                watched.RemoveAll(field => _columns[field].DistinctCount > MostKinds + MostNewValues);
            }
        }
    }

    private bool HasNewValue(RecordReader record, List<int> watched)
    {
        foreach (int field in watched)
        {
            if (!_columns[field].Knows(record[field]))
            {
                return true;
            }
        }

        return false;
    }

    // The load rejects a record that cannot be split, so it is no evidence here.
    private void TakeRow(RecordReader record, int file)
    {
        if (record.Defect is not null)
        {
            return;
        }

        _fileOfRow.Add(file);
        for (int field = 0; field < _columns.Length; field++)
        {
            _columns[field].Add(record[field], record.IsNumber(field));
        }
    }

    private sealed class ColumnValues(string name)
    {
        private readonly Word _words = ColumnWords.Of(name);
        private readonly Dictionary<string, Cell> _cellsByText = [];
        private readonly List<Cell> _cells = [];
        private byte[] _lastKnown = [];

        public int DistinctCount => _cellsByText.Count;

        public bool IsWorthWatching()
        {
            const Word Kinds = Word.Status | Word.Type | Word.Cancelled | Word.Refund | Word.Currency;
            bool isSilent = _cellsByText.Values.All(cell => cell.IsBlank || cell.IsZero);
            bool tellsKinds = DistinctCount <= MostKinds
                && ((_words & Kinds) != 0 || _cellsByText.Keys.Any(text => Vocabulary.KindsOfWhole(text).HasFlag(RowKind.Sale)));
            return isSilent || tellsKinds;
        }

        // A column whose name says nothing may be the product's too.
        public bool MayNameProducts()
        {
            const Word OfProducts = Word.Product | Word.Name | Word.Sku;
            bool hasLetters = _cellsByText.Values.Any(cell => !cell.IsNumber && cell.When is null);
            return hasLetters && (_words == Word.None || (_words & OfProducts) != 0);
        }

        public bool Knows(ReadOnlySpan<byte> value)
        {
            if (value.IsEmpty || value.SequenceEqual(_lastKnown))
            {
                return true;
            }

            _lastKnown = value.ToArray();
            return _cellsByText.ContainsKey(Encoding.UTF8.GetString(value));
        }

        public void Add(ReadOnlySpan<byte> value, bool isNumber)
        {
            if (value.IsEmpty)
            {
                _cells.Add(Cell.Blank);
                return;
            }

            string text = Encoding.UTF8.GetString(value);
            if (!_cellsByText.TryGetValue(text, out Cell? cell))
            {
                cell = new(text, value, isNumber);
                _cellsByText.Add(text, cell);
            }

            _cells.Add(cell);
        }

        public Column ToColumn() => new(name, _words, [.. _cells]);
    }
}

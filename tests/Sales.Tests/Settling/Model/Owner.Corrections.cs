namespace Sales.Tests.Settling.Model;

internal sealed partial class Owner
{
    private Task MendAsync()
    {
        Load[] withRejects = [.. _loads.Where(load => load.Export.Faulty.Any() && load.Settings.IsWrong == _settings.IsWrong)];
        if (withRejects is [])
        {
            return Task.CompletedTask;
        }

        Load faulty = withRejects[_random.Next(withRejects.Length)];
        TrueSale[] sales = [.. faulty.Export.Faulty.Select(sale => sale with { IsFaulty = false })];
        if (sales.Any(HasMovedOrChangedPrice))
        {
            return Task.CompletedTask;
        }

        Export mended = faulty.Export with { Number = ++_exports, Lines = sales };
        List<Entry> lines = EntriesOf(mended, sales).FindAll(line => !_loads.Exists(later => later.Id > faulty.Id && Voids(later, line)));
        var load = new Load(mended, _settings, new() { Append = true, Mends = faulty.Id });
        return TryAsync("mend", isOrdinary: false, load, import => _books.TakePart(import, lines));
    }

    private bool HasMovedOrChangedPrice(TrueSale sale) =>
        _till.Sales.Exists(now => now.Key == sale.Key && (now.Day != sale.Day || now.Price != sale.Price));

    /// <summary>Whether a replace covers a line and lacks it, and so has shown that it is no sale.</summary>
    private bool Voids(Load load, Entry line) => load is { Options.Replace: true, IsCorrection: false }
        && CoverOf(load.Export)(line)
        && !load.Export.Lines.Any(sale => sale.Key == line.Key && !sale.IsVoid);

    private async Task UndoAsync()
    {
        if (_loads is [])
        {
            return;
        }

        Load load = _random.Next(2) == 0 ? _loads[^1] : _loads[_random.Next(_loads.Count)];
        if (!load.IsCorrection && await _audit.UndoAsync(load.Id, isLatest: load == _loads[^1]))
        {
            _loads.Remove(load);
        }
    }

    /// <summary>Loads each file that still counts again with the right settings, and tells whether all were accepted.</summary>
    private async Task<bool> PutRightAsync()
    {
        IEnumerable<Load> affected = _loads.Where(load => _settings.HasWrongZone || load.Export.Shop == Till.Shops[0]);
        Load[] wrong = [.. affected.Where(load => _audit.IsCurrent(load.Id))];
        _random.Shuffle(wrong);
        _settings = new(_settings.MapsIds);
        foreach (Load earlier in wrong)
        {
            var load = new Load(earlier.Export, new(earlier.Settings.MapsIds), new() { Replace = true }) { IsCorrection = true };
            bool isAccepted = await TryAsync("setting put right", isOrdinary: false, load, import =>
            {
                _books.Displace(import, entry => entry.Imports.Contains(earlier.Id));
                _books.TakePart(import, load.Export.Sound.Select(line => Entry.Of(line, load.Export, load.Settings))
                    .Select(_books.AsLastStated));
            });
            if (!isAccepted)
            {
                return false;
            }
        }

        _loads.RemoveAll(load => load.Settings.IsWrong);
        return true;
    }
}

using System.Runtime.InteropServices;

namespace Sales.Data.Summaries;

/// <summary>Numbers values from 0 as they are first seen.</summary>
internal sealed class Numbering<T>(IComparer<T>? order = null)
    where T : notnull
{
    private readonly Dictionary<T, int> _numbers = [];
    private readonly List<T> _values = [];

    public T this[int number] => _values[number];

    public int Of(T value)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, value, out bool exists);
        if (!exists)
        {
            number = _values.Count;
            _values.Add(value);
        }

        return number;
    }

    /// <summary>Each number's place when the values are in order.</summary>
    public int[] Ranks()
    {
        int[] ranks = new int[_values.Count];
        foreach ((int rank, T value) in _values.Order(order).Index())
        {
            ranks[_numbers[value]] = rank;
        }

        return ranks;
    }

    public void Clear()
    {
        _numbers.Clear();
        _values.Clear();
    }
}

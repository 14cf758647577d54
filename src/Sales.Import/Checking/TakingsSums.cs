using System.Runtime.InteropServices;
using Sales.Data.Providers;

namespace Sales.Import.Checking;

/// <summary>The running sums of one file's takings, in ten-thousandths.</summary>
internal sealed class TakingsSums
{
    private readonly Dictionary<string, (long Count, Int128 Amount)> _leftOut = [];
    private Int128 _gross;
    private Int128 _discounts;
    private Int128 _refunds;
    private Int128 _tax;
    private Int128 _estimatedRefunds;
    private bool _hasTax;
    private long _derivedReturns;

    public static TakingsBreakdown Sum(IReadOnlyCollection<TakingsSums> files)
    {
        IEnumerable<LeftOut> leftOut = files
            .SelectMany(file => file._leftOut)
            .GroupBy(kind => kind.Key, kind => kind.Value)
            .Select(kind => new LeftOut(kind.Key, kind.Sum(part => part.Count), kind.Sum(part => ToDecimal(part.Amount))));
        return new()
        {
            GrossSales = files.Sum(file => ToDecimal(file._gross)),
            Discounts = files.Sum(file => ToDecimal(file._discounts)),
            Refunds = files.Sum(file => ToDecimal(file._refunds)),
            Tax = files.Any(file => file._hasTax) ? files.Sum(file => ToDecimal(file._tax)) : null,
            LeftOut = [.. leftOut.OrderBy(kind => kind.Name, StringComparer.Ordinal)],
            EstimatedRefunds = files.Sum(file => ToDecimal(file._estimatedRefunds)),
            DerivedReturns = files.Sum(file => file._derivedReturns),
        };
    }

    public void Add(in SaleRow sale)
    {
        if (sale.SoldFor < 0)
        {
            _refunds -= sale.SoldFor;
        }
        else
        {
            _gross += sale.ListValue;
            _discounts += sale.ListValue - sale.SoldFor;
        }

        if (sale.Tax is { } tax)
        {
            _tax += tax;
            _hasTax = true;
        }
    }

    public void LeaveOut(string name, long amount)
    {
        ref (long Count, Int128 Amount) kind = ref CollectionsMarshal.GetValueRefOrAddDefault(_leftOut, name, out _);
        kind.Count++;
        kind.Amount += amount;
    }

    /// <summary>Notes that a return was made from a receipt's refund. It is added like any other sale.</summary>
    public void NoteDerived(in SaleRow returned, bool isEstimate)
    {
        _derivedReturns++;
        if (isEstimate)
        {
            _estimatedRefunds -= returned.SoldFor;
        }
    }

    private static decimal ToDecimal(Int128 tenThousandths) => (decimal)tenThousandths / FixedPoint.One;
}

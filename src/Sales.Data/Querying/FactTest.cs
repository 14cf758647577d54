using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace Sales.Data.Querying;

/// <summary>A test of a fact that the database can make. Parts that are always or never true drop out as tests are combined.</summary>
internal sealed class FactTest
{
    private static readonly ParameterExpression Parameter = Expression.Parameter(typeof(Fact), "fact");

    private readonly Expression _body;

    private FactTest(Expression body) => _body = body;

    public static FactTest Always { get; } = new(Expression.Constant(true));

    public static FactTest Never { get; } = new(Expression.Constant(false));

    public static FactTest That(Expression<Func<Fact, bool>> test) =>
        new(ReplacingExpressionVisitor.Replace(test.Parameters[0], Parameter, test.Body));

    public static FactTest IsIn<T>(Expression<Func<Fact, T>> column, T[] values) => values is [] ? Never : That(column.IsIn(values));

    /// <summary>Tests for a run of dates, either end of which may be open.</summary>
    public static FactTest IsOn(DateRange dates)
    {
        DateOnly first = dates.First;
        DateOnly last = dates.Last;
        FactTest isLateEnough = first == DateOnly.MinValue ? Always : That(fact => fact.Date >= first);
        FactTest isEarlyEnough = last == DateOnly.MaxValue ? Always : That(fact => fact.Date <= last);
        return isLateEnough.And(isEarlyEnough);
    }

    // By halves, as SQLite limits the depth of an expression.
    public static FactTest AnyOf(FactTest[] tests) => tests switch
    {
        [] => Never,
        [var only] => only,
        _ => AnyOf(tests[..(tests.Length / 2)]).Or(AnyOf(tests[(tests.Length / 2)..])),
    };

    public FactTest And(FactTest other)
    {
        if (this == Never || other == Always)
        {
            return this;
        }

        return this == Always || other == Never ? other : new(Expression.AndAlso(_body, other._body));
    }

    public FactTest Or(FactTest other)
    {
        if (this == Always || other == Never)
        {
            return this;
        }

        return this == Never || other == Always ? other : new(Expression.OrElse(_body, other._body));
    }

    public FactTest Not()
    {
        if (this == Always)
        {
            return Never;
        }

        return this == Never ? Always : new(Expression.Not(_body));
    }

    public IQueryable<Fact> Narrow(IQueryable<Fact> facts) =>
        this == Always ? facts : facts.Where(Expression.Lambda<Func<Fact, bool>>(_body, Parameter));
}

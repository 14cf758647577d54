using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Query;

namespace Sales.Data.Querying;

/// <summary>Lets one LINQ expression read amounts as ten-thousandths on any database.</summary>
internal static class Exact
{
    /// <summary>In a query, <see cref="For"/> swaps this call for the database's own way of doing the same.</summary>
    public static long Of(decimal amount) => FixedPoint.FromDecimal(amount);

    public static Expression<T> For<T>(SalesDbContext db, Expression<T> expression) =>
        (Expression<T>)new Inliner(db.Provider.TenThousandths).Visit(expression);

    private sealed class Inliner(Expression<Func<decimal, long>> exact) : ExpressionVisitor
    {
        protected override Expression VisitMethodCall(MethodCallExpression node) => node.Method.DeclaringType == typeof(Exact)
            ? ReplacingExpressionVisitor.Replace(exact.Parameters[0], node.Arguments[0], exact.Body)
            : base.VisitMethodCall(node);
    }
}

using System.ComponentModel;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;

namespace Sales.Data.Schema;

/// <summary>
/// Lets plain LINQ look inside a <see cref="Sku"/> or a <see cref="StaffId"/>. EF cannot see through a converted type's members,
/// but it does translate a cast to string, so each member becomes that cast.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CodeTranslation : ExpressionVisitor, IQueryExpressionInterceptor
{
    private static readonly CodeTranslation Instance = new();

    private CodeTranslation()
    {
    }

    /// <summary>Adds the translation to a context's options, unless they have it.</summary>
    public static void AddTo(DbContextOptionsBuilder builder)
    {
        CoreOptionsExtension? core = builder.Options.FindExtension<CoreOptionsExtension>();
        bool isAdded = core?.SingletonInterceptors?.Contains(Instance) == true;

        // EF takes no such interceptor where the app supplies the internal services itself.
        if (!isAdded && core?.InternalServiceProvider is null)
        {
            builder.AddInterceptors(Instance);
        }
    }

    /// <inheritdoc />
    public Expression QueryCompilationStarting(Expression queryExpression, QueryExpressionEventData eventData) => Visit(queryExpression);

    /// <inheritdoc />
    protected override Expression VisitMember(MemberExpression node) =>
        node is { Member.Name: nameof(Sku.Value), Expression: { } code } && IsCode(code) ? AsText(code) : base.VisitMember(node);

    /// <inheritdoc />
    protected override Expression VisitMethodCall(MethodCallExpression node)
    {
        if (node.Object is not { } code || !IsCode(code))
        {
            return base.VisitMethodCall(node);
        }

        switch (node.Method.Name)
        {
            case nameof(ToString):
                return AsText(code);
            case nameof(Sku.StartsWith) or nameof(Sku.EndsWith) or nameof(Sku.Contains):
                MethodInfo ofString = typeof(string).GetMethod(node.Method.Name, [typeof(string)])!;
                return Expression.Call(AsText(code), ofString, Visit(node.Arguments));
            default:
                return base.VisitMethodCall(node);
        }
    }

    private static bool IsCode(Expression value) => value.Type == typeof(Sku) || value.Type == typeof(StaffId);

    private UnaryExpression AsText(Expression code) => Expression.Convert(Visit(code), typeof(string));
}

using Microsoft.EntityFrameworkCore.Migrations;

namespace Sales.Data.Postgres.Migrations
{
    internal sealed partial class Format2
    {
        private static void AddHistory(MigrationBuilder migrationBuilder) => migrationBuilder.Sql("""
            ALTER TABLE "Imports" ADD "ReplacedBy" integer NULL;
            ALTER TABLE "Imports" ADD "UndoneAt" timestamp with time zone NULL;
            ALTER TABLE "Imports" ADD "Kind" integer NULL;
            ALTER TABLE "Imports" ADD "Placement" text COLLATE "C" NULL;
            ALTER TABLE "Imports" ADD "MovedFrom" integer NULL;
            ALTER TABLE "Imports" ADD "Displaced" bigint NOT NULL DEFAULT 0;
            ALTER TABLE "Imports" ADD "Dropped" bigint NOT NULL DEFAULT 0;
            ALTER TABLE "RejectedLines" ADD "StoreId" integer NULL;

            CREATE INDEX "IX_Sales_ExternalId" ON "Sales" ("ExternalId") WHERE "ExternalId" IS NOT NULL;

            CREATE TABLE "SharedSales" (
                "BusinessDate" date NOT NULL,
                "StoreId" integer NOT NULL,
                "ImportId" integer NOT NULL,
                "FirstSaleId" bigint NOT NULL,
                "LastSaleId" bigint NOT NULL,
                CONSTRAINT "PK_SharedSales" PRIMARY KEY ("BusinessDate", "StoreId", "ImportId", "FirstSaleId")
            );

            CREATE TABLE "DisplacedSales" (
                "BusinessDate" date NOT NULL,
                "StoreId" integer NOT NULL,
                "Id" bigint NOT NULL,
                "DisplacedBy" integer NOT NULL,
                "SKU" text COLLATE "C" NOT NULL,
                "SoldFor" numeric(15,4) NOT NULL,
                "StaffId" text COLLATE "C" NOT NULL,
                "Timestamp" timestamp with time zone NOT NULL,
                "Quantity" numeric(15,4) NOT NULL,
                "ListValue" numeric(15,4) NULL,
                "Cost" numeric(15,4) NULL,
                "Tax" numeric(15,4) NULL,
                "NameId" integer NULL,
                "CategoryId" integer NULL,
                "AttributesId" integer NULL,
                "Receipt" text COLLATE "C" NULL,
                "LocalHour" integer NULL,
                "ExternalId" text COLLATE "C" NULL,
                "ImportId" integer NULL,
                "Line" bigint NULL,
                CONSTRAINT "PK_DisplacedSales" PRIMARY KEY ("BusinessDate", "Id", "StoreId")
            );

            CREATE TABLE "ClosedRejects" (
                "Id" bigint NOT NULL CONSTRAINT "PK_ClosedRejects" PRIMARY KEY,
                "ClosedBy" integer NOT NULL,
                "ImportId" integer NOT NULL,
                "Line" bigint NOT NULL,
                "BusinessDate" date NULL,
                "StoreId" integer NULL,
                "Reason" text COLLATE "C" NOT NULL,
                "Text" text COLLATE "C" NOT NULL
            );
            """);
    }
}

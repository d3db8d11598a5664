// Package models holds values of the libraries that applications commonly use.
package models

import (
	"context"
	"database/sql"
	"math/big"
	"net"
	"net/netip"
	"time"

	"github.com/cockroachdb/apd/v3"
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"
	"google.golang.org/protobuf/types/descriptorpb"
	"google.golang.org/protobuf/types/known/apipb"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/timestamppb"
	"google.golang.org/protobuf/types/known/typepb"
)

// All is the data of the test's templates.
type All struct {
	Price, Zero         decimal.Decimal
	Prices              []decimal.Decimal
	Discount, NoRebate  decimal.NullDecimal
	Total               sql.Null[decimal.Decimal]
	Euros               Money
	Rate, Huge, Invalid *apd.Decimal
	Pi                  *big.Float

	ID            uuid.UUID
	IDs           []uuid.UUID
	Names         map[uuid.UUID]string
	Owner, Nobody uuid.NullUUID
	IP            net.IP
	Addr          netip.Addr

	Key, NoKey     pgtype.UUID
	Title, NoTitle pgtype.Text
	Count          pgtype.Int8
	Amount         pgtype.Numeric
	Created        pgtype.Timestamptz

	Sent, NotSent *timestamppb.Timestamp
	Timeout       *durationpb.Duration
	API           *apipb.Api
	File          *descriptorpb.FileDescriptorProto
}

// Money is a decimal with a text of its own.
type Money struct{ decimal.Decimal }

func (m Money) String() string { return "€" + m.StringFixed(2) }

// Context returns the context of a render.
func Context(ctx context.Context) context.Context { return ctx }

// Data returns an All.
func Data(string) any {
	amount, id := decimal.RequireFromString, uuid.MustParse("f47ac10b-58cc-4372-a567-0e02b2c3d479")
	at := time.Date(2024, 7, 1, 12, 0, 0, 0, time.UTC)
	pi, _ := new(big.Float).SetString("3.14159265358979")
	return &All{
		Price: amount("19.99"), Prices: []decimal.Decimal{amount("100"), amount("9.5"), amount("10.25")},
		Discount: decimal.NewNullDecimal(amount("0.1")), Total: sql.Null[decimal.Decimal]{V: amount("12345678901234567.895"), Valid: true},
		Euros: Money{amount("5")}, Rate: apd.New(190, -3), Huge: apd.New(1, 30), Invalid: &apd.Decimal{Form: apd.NaN}, Pi: pi,

		ID: id, IDs: []uuid.UUID{id, uuid.Nil}, Names: map[uuid.UUID]string{id: "ann"}, Owner: uuid.NullUUID{UUID: id, Valid: true},
		IP: net.ParseIP("10.0.0.1"), Addr: netip.MustParseAddr("10.0.0.1"),

		Key: pgtype.UUID{Bytes: id, Valid: true}, Title: pgtype.Text{String: "[1]", Valid: true}, Count: pgtype.Int8{Int64: 9, Valid: true},
		Amount: pgtype.Numeric{Int: big.NewInt(950), Exp: -2, Valid: true}, Created: pgtype.Timestamptz{Time: at, Valid: true},

		Sent: timestamppb.New(at), Timeout: durationpb.New(90 * time.Minute), API: &apipb.Api{Name: "shop", Syntax: typepb.Syntax_SYNTAX_PROTO3},
	}
}

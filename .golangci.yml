version: "2"
linters:
  enable:
    - depguard
    - errorlint
    - nolintlint
    - revive
    - unconvert
  settings:
    depguard:
      rules:
        what-programs-link:
          files: ["**/runtime/**", "!$test"]
          deny:
            - pkg: github.com/twiggen/twiggen/internal/compiler
              desc: users' programs link the runtime, and must not link the compiler
            - pkg: github.com/twiggen/twiggen/ast
              desc: users' programs link the runtime, and must not link the compiler
            - pkg: github.com/twiggen/twiggen/lexer
              desc: users' programs link the runtime, and must not link the compiler
            - pkg: github.com/twiggen/twiggen/parser
              desc: users' programs link the runtime, and must not link the compiler
            - pkg: github.com/twiggen/twiggen/codegen
              desc: users' programs link the runtime, and must not link the compiler
        below-the-tools:
          files: ["**/runtime/**", "**/internal/compiler/**", "**/ast/**", "**/lexer/**", "**/parser/**", "**/codegen/**", "!$test"]
          deny:
            - pkg: github.com/twiggen/twiggen/internal/tools
              desc: the tools build on the compiler and the runtime, not the other way round
            - pkg: github.com/twiggen/twiggen/internal/testing
              desc: this is only for tests
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
          arguments:
            - allowTypesBefore: "*testing.T,*impl.State"
        - name: error-strings
        - name: indent-error-flow
        - name: receiver-naming
formatters:
  enable:
    - gofmt

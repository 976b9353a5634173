//go:build glslang

#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

static bool parse(glslang::TShader &shader, const char *text, int length) {
    shader.setStringsWithLengths(&text, &length, 1);
    // OpenGL's rules for SPIR-V allow loose uniforms.
    shader.setEnvInput(glslang::EShSourceGlsl, shader.getStage(), glslang::EShClientOpenGL, 100);
    shader.setEnvClient(glslang::EShClientOpenGL, glslang::EShTargetOpenGL_450);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_0);
    shader.setAutoMapBindings(true);
    shader.setAutoMapLocations(true);
    return shader.parse(GetDefaultResources(), 110, false, EShMsgSpvRules);
}

extern "C" size_t translate(const char *vertexText, int vertexLength, const char *fragmentText, int fragmentLength) {
    static const bool ready = glslang::InitializeProcess();
    glslang::TShader vertex(EShLangVertex), fragment(EShLangFragment);
    if (!ready || !parse(vertex, vertexText, vertexLength) || !parse(fragment, fragmentText, fragmentLength)) {
        return 0;
    }
    glslang::TProgram program;
    program.addShader(&vertex);
    program.addShader(&fragment);
    if (!program.link(EShMsgSpvRules) || !program.mapIO()) {
        return 0;
    }
    size_t words = 0;
    for (EShLanguage stage : {EShLangVertex, EShLangFragment}) {
        std::vector<unsigned int> module;
        glslang::GlslangToSpv(*program.getIntermediate(stage), module);
        words += module.size();
    }
    return words;
}
